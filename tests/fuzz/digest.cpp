#include "throng/results/digest.hpp"

#include "harness.hpp"

void throng::fuzz::read(std::string_view bytes) {
    parseFigures(bytes);
    if (const std::optional<Digest> digest = parseDigest(bytes, "digest.json")) digestJson(*digest);
}
