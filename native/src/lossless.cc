#include "lossless.h"

#include <cstring>
#include <stdexcept>

namespace waypane {
namespace {

constexpr int kStreamLevel = 3, kStreamWindowLog = 23;
// Residuals have few repeats to find: the entropy coder does the work.
constexpr int kResidualLevel = 1, kResidualWindowLog = 17;
constexpr int kMinStripRows = 8, kMaxStripRows = 48;

size_t checked(size_t result) {
  if (ZSTD_isError(result)) throw std::runtime_error(ZSTD_getErrorName(result));
  return result;
}

// A strip ends where a line of text begins, so that each glyph is cut the same way every time.
Rect firstStrip(const Image& image, const Rect& rect) {
  const auto repeats = [&](int y) {
    return !std::memcmp(image.row(y) + rect.x, image.row(y - 1) + rect.x, rect.width * sizeof(Pixel));
  };
  const int limit = std::min(rect.bottom(), rect.y + kMaxStripRows);
  int end = std::min(limit, rect.y + 2);
  for (bool blank = true, wasRepeat = false; end < limit; end++) {
    const bool repeat = repeats(end);
    if (!repeat && wasRepeat && (blank || end - rect.y >= kMinStripRows)) break;
    blank = blank && repeat;
    wasRepeat = repeat;
  }
  return Rect::between(rect.x, rect.y, rect.right(), end);
}

void transpose(const Image& image, const Rect& strip, std::vector<uint32_t>& columns) {
  columns.resize(strip.area());
  // In blocks, so that the columns being written stay in the first-level cache.
  forEachCell(strip, 128, Image::kMaxSide, [&](const Rect& block) {
    for (int y = block.y; y < block.bottom(); y++) {
      uint32_t* out = &columns[(block.x - strip.x) * strip.height + y - strip.y];
      const Pixel* row = image.row(y) + block.x;
      for (int x = 0; x < block.width; x++) out[x * strip.height] = toStraightRgba(row[x]);
    }
  });
}

}  // namespace

Compressor::Compressor(int level, int windowLog) : context_(ZSTD_createCCtx(), ZSTD_freeCCtx) {
  if (!context_) throw std::bad_alloc();
  checked(ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, level));
  checked(ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_windowLog, windowLog));
}

void Compressor::write(std::span<const std::byte> input, ZSTD_EndDirective directive, Bytes& out) {
  ZSTD_inBuffer in{input.data(), input.size(), 0};
  for (size_t left = 1; in.pos < in.size || (left && directive != ZSTD_e_continue);) {
    uint8_t chunk[16 * 1024];
    ZSTD_outBuffer ready{chunk, sizeof chunk, 0};
    left = checked(ZSTD_compressStream2(context_.get(), &ready, &in, directive));
    out.insert(out.end(), chunk, chunk + ready.pos);
  }
}

ColumnStream::ColumnStream() : compressor_(kStreamLevel, kStreamWindowLog) {}

ColumnStream::Output ColumnStream::encode(const Image& image, std::span<const Rect> rects, size_t budget) {
  Output output;
  std::vector<uint32_t> columns;
  for (Rect rest : rects)
    while (!rest.empty() && (output.strips.empty() || output.data.size() < budget)) {
      const Rect strip = output.strips.emplace_back(firstStrip(image, rest));
      transpose(image, strip, columns);
      compressor_.write(std::as_bytes(std::span(columns)), ZSTD_e_continue, output.data);
      rest = Rect::between(rest.x, strip.bottom(), rest.right(), rest.bottom());
    }
  compressor_.write({}, ZSTD_e_flush, output.data);
  return output;
}

Bytes encodePredicted(const Image& image, const Rect& area) {
  const int planes = isOpaque(image, area) ? 3 : 4;
  Compressor compressor(kResidualLevel, kResidualWindowLog);
  Bytes out{uint8_t(planes)}, residuals(area.width);
  for (int plane = 0; plane < planes; plane++) {
    // One sample longer than a row: what lies outside the area counts as zero.
    Bytes above(area.width + 1), samples(area.width + 1);
    const int shift = std::array{8, 0, 16, 24}[plane];
    const bool lessGreen = plane == 1 || plane == 2;
    for (int y = area.y; y < area.bottom(); y++) {
      const Pixel* row = image.row(y) + area.x;
      for (int x = 0; x < area.width; x++) {
        const uint32_t rgba = toStraightRgba(row[x]);
        samples[x + 1] = (rgba >> shift) - (lessGreen ? (rgba >> 8) - 128 : 0);
      }
      for (int x = 0; x < area.width; x++) {
        const int left = samples[x], up = above[x + 1];
        residuals[x] = samples[x + 1] - std::clamp(left + up - above[x], std::min(left, up), std::max(left, up));
      }
      compressor.write(std::as_bytes(std::span(residuals)), ZSTD_e_continue, out);
      std::swap(above, samples);
    }
    // Each plane gets code tables of its own.
    compressor.write({}, plane + 1 < planes ? ZSTD_e_flush : ZSTD_e_end, out);
  }
  return out;
}

}  // namespace waypane
