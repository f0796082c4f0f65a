#include "survey.h"

#include <cstdlib>
#include <cstring>
#include <utility>

namespace waypane {
namespace {

constexpr int kCell = 64;
constexpr int64_t kMinScrollArea = 96 * 96;
constexpr size_t kMergeCandidates = 8;

// Unchanged pixels between changes cost almost nothing to send, while each cut through a glyph hides it from the
// compressor. So rectangles merge for as long as they fill about half of the result.
class Merger {
 public:
  void add(Rect rect) {
    if (rect.empty()) return;
    int64_t filled = rect.area();
    for (size_t back = 1; back <= std::min(kMergeCandidates, rects_.size()); back++) {
      const size_t i = rects_.size() - back;
      const Rect both = rect | rects_[i];
      if (both.area() > 2 * (filled + filled_[i]) + 256 * std::min(both.height, 32)) continue;
      rect = both;
      filled += filled_[i];
      rects_.erase(rects_.begin() + i);
      filled_.erase(filled_.begin() + i);
      back = 0;
    }
    rects_.push_back(rect);
    filled_.push_back(filled);
  }

  const std::vector<Rect>& rects() const { return rects_; }

 private:
  std::vector<Rect> rects_;
  std::vector<int64_t> filled_;
};

void addChanges(Merger& changes, const Image& before, const Image& after, const Rect& area, Offset shift) {
  Image::forEachBand(area, [&](const Rect& band) {
    forEachCell(differingBounds(before, after, band, shift), kCell, Image::kBandRows,
                [&](const Rect& cell) { changes.add(differingBounds(before, after, cell, shift)); });
  });
}

// Text and drawings are flat areas and hard edges. Photographs are gentle steps, or noise.
class Texture {
 public:
  void add(Pixel pixel, Pixel neighbour) {
    opaque_ &= pixel;
    if (pixel == neighbour) {
      flat_++;
      return;
    }
    const auto step = [&](int shift) { return std::abs(int(pixel >> shift & 0xff) - int(neighbour >> shift & 0xff)); };
    (step(0) + step(8) + step(16) <= 36 ? gentle_ : hard_)++;
  }

  int64_t count() const { return flat_ + gentle_ + hard_; }

  bool isPhoto() const {
    return opaque_ == kOpaque && (flat_ * 5 < count() || (gentle_ * 10 > count() && gentle_ > 2 * hard_));
  }

 private:
  int64_t flat_ = 0, gentle_ = 0, hard_ = 0;
  Pixel opaque_ = kOpaque;
};

// Visits about `count` rows, spread over `area`.
template <typename Visit>
void sampleRows(const Rect& area, int count, Visit visit) {
  const int step = std::max(1, area.height / count);
  for (int y = area.y + step / 2; y < area.bottom(); y += step) visit(y);
}

}  // namespace

Comparison compare(const Image& before, const Image& after, std::span<const Rect> damage, bool findsScroll) {
  Comparison result;
  Rect bounds;
  int64_t area = 0;
  for (const Rect& rect : damage) bounds = bounds | rect, area += rect.area();
  if (findsScroll && area >= kMinScrollArea) result.scroll = findScroll(before, after, bounds);

  const Scroll scroll = result.scroll.value_or(Scroll{});
  Merger inside, outside;
  addChanges(inside, before, after, scroll.target, scroll.shift);
  for (const Rect& rect : damage)
    for (const Rect& piece : rect.without(scroll.target)) addChanges(outside, before, after, piece, {});
  for (const Merger* merger : {&inside, &outside})
    for (const Rect& rect : merger->rects()) {
      result.changes.push_back(rect);
      result.opaque = result.opaque && isOpaque(after, rect);
    }
  return result;
}

std::vector<Rect> findPhotos(const Image& image, const Rect& area) {
  std::vector<Rect> runs;
  forEachCell(area, kCell, kCell, [&](const Rect& cell) {
    Texture texture;
    sampleRows(cell, 4, [&](int y) {
      const Pixel* row = image.row(y);
      for (int x = cell.x + 1; x < cell.right(); x++) texture.add(row[x], row[x - 1]);
    });
    if (texture.count() < kCell || !texture.isPhoto()) return;
    if (!runs.empty() && runs.back().y == cell.y && runs.back().right() == cell.x)
      runs.back().width += cell.width;
    else
      runs.push_back(cell);
  });
  return runs;
}

bool movesLikeFilm(const Image& before, const Image& after, const Rect& area) {
  Texture changed;
  int64_t sampled = 0;
  sampleRows(area, 16, [&](int y) {
    const Pixel *now = after.row(y), *then = before.row(y);
    for (int x = area.x + 1; x < area.right(); x += 3, sampled++)
      if (now[x] != then[x]) changed.add(now[x], now[x - 1]);
  });
  return changed.count() * 50 > sampled && changed.isPhoto();
}

Rect traceMotion(const Image& before, const Image& after, const Rect& seed) {
  // The seed is made of whole cells, and those along its edge may hold something else.
  const int insetX = std::min(kCell, seed.width / 3), insetY = std::min(kCell, seed.height / 3);
  const Rect core = Rect::between(seed.x + insetX, seed.y + insetY, seed.right() - insetX, seed.bottom() - insetY);
  Rect rect = differingBounds(before, after, core);
  // A still line, however thin, is what parts a film from the text beside it.
  const auto absorb = [&](const Rect& line) {
    const Rect inside = line & after.bounds();
    if (inside.empty() || differingBounds(before, after, inside).empty()) return false;
    rect = rect | inside;
    return true;
  };
  for (Rect last; rect != last;) {
    last = rect;
    while (absorb({rect.x, rect.y - 1, rect.width, 1})) continue;
    while (absorb({rect.x, rect.bottom(), rect.width, 1})) continue;
    while (absorb({rect.x - 1, rect.y, 1, rect.height})) continue;
    while (absorb({rect.right(), rect.y, 1, rect.height})) continue;
  }
  return rect;
}

uint64_t fingerprint(const Image& image, const Rect& area) {
  constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;
  const auto mix = [](uint64_t state, uint64_t word) {
    state = (state ^ word) * kOdd;
    return state ^ state >> 29;
  };
  // Four chains, so that the multiplications overlap.
  uint64_t lanes[4] = {uint64_t(area.width), uint64_t(area.height), 1, 2};
  const Pixel first = image.row(area.y)[area.x];
  bool flat = true;
  for (int y = area.y; y < area.bottom(); y++) {
    const Pixel* row = image.row(y) + area.x;
    flat = flat && row[0] == first && !std::memcmp(row, row + 1, (area.width - 1) * sizeof(Pixel));
    int x = 0;
    for (uint64_t words[4]; x + 8 <= area.width; x += 8) {
      std::memcpy(words, row + x, sizeof words);
      for (int lane = 0; lane < 4; lane++) lanes[lane] = mix(lanes[lane], words[lane]);
    }
    for (; x < area.width; x++) lanes[0] = mix(lanes[0], row[x]);
  }
  uint64_t sum = 0;
  for (const uint64_t lane : lanes) sum = mix(mix(sum, lane), kOdd);
  return flat ? 0 : sum >> 11;
}

}  // namespace waypane
