#include "harness.hpp"
#include "throng/routes/plan_file.hpp"

void throng::fuzz::read(std::string_view bytes) {
    readPlan(fileWith(bytes, "routes.json"));
}
