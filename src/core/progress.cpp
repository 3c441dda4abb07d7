#include "throng/core/progress.hpp"

#include <utility>

namespace throng {
namespace {

thread_local const ProgressListener::Listen* current = nullptr;

}  // namespace

ProgressListener::ProgressListener(Listen listen)
    : listen_(std::move(listen)), outer_(std::exchange(current, &listen_)) {}

ProgressListener::~ProgressListener() {
    current = outer_;
}

void reportProgress(std::string_view doing, double share) {
    if (current != nullptr) (*current)(doing, share);
}

}  // namespace throng
