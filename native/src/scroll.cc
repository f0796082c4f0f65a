// A few small blocks of the new picture are looked up in the old one, and vote for a shift. Then the rectangle is
// found in which that shift explains the most change.

#include "scroll.h"

#include <cmath>
#include <cstring>
#include <cwchar>
#include <map>

namespace waypane {
namespace {

constexpr int kProbeWidth = 32, kProbeHeight = 4;
constexpr int kProbes = 64, kProbesInAnyDirection = 6;
// A block that occurs more often than this says little about where it came from.
constexpr size_t kMaxMatches = 12;
constexpr int kMinVotes = 2, kSureLead = 4;
constexpr int kCellWidth = 64, kCellHeight = Image::kBandRows;
// A sample is enough: whatever the scroll gets wrong is found afterwards, and sent as pixels.
constexpr int kCellRowStep = 9;
constexpr int kMinGainInCells = 4;

bool matches(const Image& before, const Image& after, const Rect& block, Offset shift, int rowStep = 1) {
  for (int y = block.y; y < block.bottom(); y += rowStep)
    if (std::memcmp(after.row(y) + block.x, before.row(y - shift.y) + (block.x - shift.x), block.width * sizeof(Pixel)))
      return false;
  return true;
}

class Election {
 public:
  // Blocks start within `area`, and reach past it as far as the images do.
  Election(const Image& before, const Image& after, const Rect& area)
      : before_(before),
        after_(after),
        corners_(area & Rect::between(0, 0, after.width() - kProbeWidth, after.height() - kProbeHeight)) {}

  std::optional<Offset> run() {
    if (corners_.empty()) return {};
    std::vector<Rect> probes;
    for (int i = 0; i < kProbes && lead() < kSureLead; i++) {
      if (const std::optional<Rect> probe = pickProbe(i)) {
        probes.push_back(*probe);
        poll(*probe, {Rect{probe->x, corners_.y, 1, corners_.height}, Rect{corners_.x, probe->y, corners_.width, 1}});
      }
    }
    if (!winner()) {
      probes.resize(std::min<size_t>(probes.size(), kProbesInAnyDirection));
      votes_.clear();
      for (const Rect& probe : probes) poll(probe, {corners_});
    }
    return winner();
  }

 private:
  // A changed block with detail in it. Steps of irrational length spread any number of them evenly.
  std::optional<Rect> pickProbe(int index) const {
    const int top = corners_.y + int(std::fmod(0.5 + index * 0.618034, 1) * corners_.height);
    const int start = int(std::fmod(index * 0.754878, 1) * corners_.width);
    for (int y = top; y < std::min(top + 16, corners_.bottom()); y += 2) {
      const Pixel *now = after_.row(y), *then = before_.row(y);
      for (int step = 0, x = corners_.x + start; step < corners_.width; step++, x++) {
        if (x == corners_.right()) x = corners_.x;
        if (now[x] != then[x] && now[x] != now[x + 1] && now[x] != now[x + kProbeWidth - 1] && x &&
            now[x] != now[x - 1])
          return Rect{x, y, kProbeWidth, kProbeHeight};
      }
    }
    return {};
  }

  void poll(const Rect& probe, std::initializer_list<Rect> places) {
    const wchar_t first = after_.row(probe.y)[probe.x];
    std::vector<Offset> shifts;
    for (const Rect& place : places)
      for (int y = place.y; y < place.bottom() && shifts.size() <= kMaxMatches; y++) {
        // The C library's vectorised search, for a 32-bit value.
        const auto *row = reinterpret_cast<const wchar_t*>(before_.row(y)), *end = row + place.right();
        for (const wchar_t* at = row + place.x; (at = std::wmemchr(at, first, end - at)); at++)
          if (const Offset shift{probe.x - int(at - row), probe.y - y}; matches(before_, after_, probe, shift))
            shifts.push_back(shift);
      }
    if (shifts.size() <= kMaxMatches)
      for (const Offset shift : shifts) votes_[shift]++;
  }

  int lead() const {
    int first = 0, second = 0;
    for (const auto& [shift, votes] : votes_) {
      second = std::max(second, std::min(first, votes));
      first = std::max(first, votes);
    }
    return first - second;
  }

  std::optional<Offset> winner() const {
    const auto rank = [](const auto& entry) {
      return std::pair(entry.second, -std::abs(entry.first.x) - std::abs(entry.first.y));
    };
    const auto best = std::ranges::max_element(votes_, {}, rank);
    return best != votes_.end() && best->second >= kMinVotes ? std::optional(best->first) : std::nullopt;
  }

  const Image &before_, &after_;
  const Rect corners_;
  std::map<Offset, int> votes_;
};

class Fitting {
 public:
  Fitting(const Image& before, const Image& after, const Rect& area, Offset shift)
      : before_(before), after_(after), area_(area & before.bounds().moved(shift)), shift_(shift) {}

  Rect run() const {
    Rect rect = bestCells();
    if (rect.empty()) return rect;
    const auto column = [&](int x) { return Rect{x, rect.y, 1, rect.height}; };
    const auto row = [&](int y) { return Rect{rect.x, y, rect.width, 1}; };
    const int left = bestEdge(rect.x, -1, kCellWidth, column);
    const int right = bestEdge(rect.right() - 1, 1, kCellWidth, column);
    rect = Rect::between(left, rect.y, right + 1, rect.bottom());
    if (rect.empty()) return rect;
    const int top = bestEdge(rect.y, -1, kCellHeight, row);
    const int bottom = bestEdge(rect.bottom() - 1, 1, kCellHeight, row);
    return Rect::between(rect.x, top, rect.right(), bottom + 1);
  }

 private:
  // The rectangle of cells with the greatest sum of gains, and of those the largest: Kadane's algorithm.
  Rect bestCells() const {
    if (area_.empty()) return {};
    std::vector<Rect> cells;
    forEachCell(area_, kCellWidth, kCellHeight, [&](const Rect& cell) { cells.push_back(cell); });
    const int columns = (area_.right() - 1) / kCellWidth - area_.x / kCellWidth + 1, rows = cells.size() / columns;
    std::vector<int> gains;
    for (const Rect& cell : cells)
      gains.push_back(int(matches(before_, after_, cell, shift_, kCellRowStep)) -
                      int(matches(before_, after_, cell, {}, kCellRowStep)));

    std::pair<int, int64_t> best{kMinGainInCells, 0};
    Rect bestRect;
    for (int left = 0; left < columns; left++) {
      std::vector<int> rowGains(rows);
      for (int right = left; right < columns; right++)
        for (int y = 0, top = 0, sum = 0; y < rows; y++) {
          sum += rowGains[y] += gains[y * columns + right];
          if (sum < 0) sum = 0, top = y + 1;
          if (sum < best.first) continue;
          const Rect rect = cells[top * columns + left] | cells[y * columns + right];
          if (std::pair(sum, rect.area()) > best) best = {sum, rect.area()}, bestRect = rect;
        }
    }
    return bestRect;
  }

  // Moves an edge that lies inside the area to the pixel, by up to a cell either way. Returns the last line that
  // belongs to the rectangle.
  template <typename Line>
  int bestEdge(int edge, int outwards, int reach, Line line) const {
    if ((line(edge + outwards) & area_).empty()) return edge;
    int best = edge - outwards * reach;
    for (int step = 1 - reach, sum = 0, bestSum = 0; step <= reach; step++) {
      const Rect pixels = line(edge + outwards * step) & area_;
      if (pixels.empty()) continue;
      sum += gain(pixels);
      if (sum >= bestSum) bestSum = sum, best = edge + outwards * step;
    }
    return best;
  }

  // How many more pixels are right with the shift than without it.
  int gain(const Rect& rect) const {
    int sum = 0;
    for (int y = rect.y; y < rect.bottom(); y += 1 + rect.height / 128) {
      const Pixel *now = after_.row(y), *still = before_.row(y), *moved = before_.row(y - shift_.y);
      for (int x = rect.x; x < rect.right(); x++) sum += int(now[x] == moved[x - shift_.x]) - int(now[x] == still[x]);
    }
    return sum;
  }

  const Image &before_, &after_;
  const Rect area_;
  const Offset shift_;
};

}  // namespace

std::optional<Scroll> findScroll(const Image& before, const Image& after, const Rect& area) {
  const std::optional<Offset> shift = Election(before, after, area).run();
  if (!shift) return {};
  const Rect target = Fitting(before, after, area, *shift).run() & area & before.bounds().moved(*shift);
  return target.empty() ? std::nullopt : std::optional(Scroll{target, *shift});
}

}  // namespace waypane
