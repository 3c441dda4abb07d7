#include <librsvg/rsvg.h>

#include <cstring>
#include <memory>
#include <stdexcept>

#include "throng/report/check.hpp"

namespace throng {

std::string pngOf(const std::string& svg) {
    constexpr double kLongestSide = 6000;  // Pixels.
    // A name from a file need not be UTF-8, and XML must be.
    const std::unique_ptr<gchar, decltype(&g_free)> text(g_utf8_make_valid(svg.data(), std::ssize(svg)), g_free);
    const std::unique_ptr<GInputStream, decltype(&g_object_unref)> stream(
        g_memory_input_stream_new_from_data(text.get(), static_cast<gssize>(std::strlen(text.get())), nullptr),
        g_object_unref);
    const std::unique_ptr<RsvgHandle, decltype(&g_object_unref)> picture(
        rsvg_handle_new_from_stream_sync(stream.get(), nullptr, RSVG_HANDLE_FLAG_UNLIMITED, nullptr, nullptr),
        g_object_unref);
    RsvgRectangle page{};
    if (!picture || rsvg_handle_get_intrinsic_size_in_pixels(picture.get(), &page.width, &page.height) == 0) {
        throw std::runtime_error("cannot draw the plan; try --out with .svg");
    }
    const double zoom = std::min(2.0, kLongestSide / std::max(page.width, page.height));
    page = {0, 0, page.width * zoom, page.height * zoom};
    const std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface(
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(page.width), static_cast<int>(page.height)),
        cairo_surface_destroy);
    const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> pen(cairo_create(surface.get()), cairo_destroy);

    std::string png;
    const auto append = [](void* bytes, const unsigned char* more, unsigned count) {
        static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(more), count);
        return CAIRO_STATUS_SUCCESS;
    };
    if (rsvg_handle_render_document(picture.get(), pen.get(), &page, nullptr) == 0 ||
        cairo_surface_write_to_png_stream(surface.get(), append, &png) != CAIRO_STATUS_SUCCESS) {
        throw std::runtime_error("cannot draw the plan; try --out with .svg");
    }
    return png;
}

}  // namespace throng
