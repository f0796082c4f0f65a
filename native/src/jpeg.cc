#include "jpeg.h"

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

// It needs FILE to be declared first.
#include <jpeglib.h>

namespace waypane {
namespace {

struct Session {
  Session() {
    info.err = jpeg_std_error(&errors);
    // The default ends the process.
    errors.error_exit = [](j_common_ptr) { throw std::runtime_error("the JPEG encoder failed"); };
    jpeg_create_compress(&info);
    jpeg_mem_dest(&info, &data, &size);
  }

  ~Session() { jpeg_destroy_compress(&info); }

  jpeg_compress_struct info;
  jpeg_error_mgr errors;
  unsigned char* data = nullptr;
  unsigned long size = 0;
};

}  // namespace

std::vector<uint8_t> encodeJpeg(const Image& image, const Rect& area, int quality) {
  Session session;
  jpeg_compress_struct& info = session.info;
  info.image_width = area.width;
  info.image_height = area.height;
  info.input_components = sizeof(Pixel);
  info.in_color_space = JCS_EXT_BGRX;
  jpeg_set_defaults(&info);
  jpeg_set_quality(&info, quality, TRUE);
  jpeg_start_compress(&info, TRUE);
  for (int y = area.y; y < area.bottom(); y++) {
    auto row = reinterpret_cast<JSAMPROW>(const_cast<Pixel*>(image.row(y) + area.x));
    jpeg_write_scanlines(&info, &row, 1);
  }
  jpeg_finish_compress(&info);
  const std::unique_ptr<unsigned char, decltype(&std::free)> data(session.data, std::free);
  return {data.get(), data.get() + session.size};
}

}  // namespace waypane
