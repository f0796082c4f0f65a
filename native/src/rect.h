#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace waypane {

struct Offset {
  int x = 0, y = 0;

  auto operator<=>(const Offset&) const = default;
};

struct Rect {
  int x = 0, y = 0, width = 0, height = 0;

  static Rect between(int left, int top, int right, int bottom) {
    return right > left && bottom > top ? Rect{left, top, right - left, bottom - top} : Rect{};
  }

  int right() const { return x + width; }
  int bottom() const { return y + height; }
  int64_t area() const { return int64_t{width} * height; }
  bool empty() const { return width <= 0 || height <= 0; }
  bool operator==(const Rect&) const = default;

  Rect moved(Offset by) const { return {x + by.x, y + by.y, width, height}; }
  Rect grown(int by) const { return {x - by, y - by, width + 2 * by, height + 2 * by}; }

  // The part that both cover.
  Rect operator&(const Rect& other) const {
    return between(std::max(x, other.x), std::max(y, other.y), std::min(right(), other.right()),
                   std::min(bottom(), other.bottom()));
  }

  // The smallest rectangle around both.
  Rect operator|(const Rect& other) const {
    if (empty() || other.empty()) return empty() ? other : *this;
    return between(std::min(x, other.x), std::min(y, other.y), std::max(right(), other.right()),
                   std::max(bottom(), other.bottom()));
  }

  // What is left outside `hole`. Some of the pieces may be empty.
  std::array<Rect, 4> without(const Rect& hole) const {
    const Rect cut = *this & hole;
    if (cut.empty()) return {*this};
    return {between(x, y, right(), cut.y), between(x, cut.y, cut.x, cut.bottom()),
            between(cut.right(), cut.y, right(), cut.bottom()), between(x, cut.bottom(), right(), bottom())};
  }
};

// Visits the pieces into which a grid, anchored at the origin, cuts `area`: row by row, left to right.
template <typename Visit>
void forEachCell(const Rect& area, int cellWidth, int cellHeight, Visit visit) {
  if (area.empty()) return;
  for (int y = area.y - area.y % cellHeight; y < area.bottom(); y += cellHeight)
    for (int x = area.x - area.x % cellWidth; x < area.right(); x += cellWidth)
      visit(area & Rect{x, y, cellWidth, cellHeight});
}

}  // namespace waypane
