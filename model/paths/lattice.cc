// SPDX-License-Identifier: GPL-2.0-only

#include "lattice.h"

#include "../raytracing/geometry/plan-path.h"
#include "../raytracing/search/hidden-edges.h"
#include "../support/taper.h"

#include <algorithm>

namespace ns3::indoorchannel
{
namespace
{

using tracer::Vec2;

constexpr double HEIGHT_STEPS = 20; // per metre

// The share of a step over which one trace fades into the next. By default that is 2.5 cm, in which
// multipath changes the channel anyway. A wider fade would cost fixed links more traces.
constexpr double FADE = 0.25;

/// Where a coordinate lies among the multiples of a step.
struct Place
{
    /// \param steps the coordinate over the step
    explicit Place(double steps)
        : index(std::floor(steps + 0.5 - FADE / 2))
    {
        onward = static_cast<float>(SmoothStep((steps - index - (0.5 - FADE / 2)) / FADE));
    }

    double index;
    float onward; //!< the weight of the next multiple
};

/// Rounding must not carry an end past a slab's face or a wall's top.
double
RoundHeight(const tracer::Layout& layout, double z, double index)
{
    const double rounded = index / HEIGHT_STEPS;
    const double next =
        *std::lower_bound(layout.levels.begin(), layout.levels.end(), std::min(z, rounded) - 1e-6);
    return next <= std::max(z, rounded) + 1e-6 ? z : rounded;
}

Vec2
GetSearchIndex(const Vec2& index, int span)
{
    return (index.array() / span + 0.5).floor() * span;
}

} // namespace

Lattice::Pairs
Lattice::Surround(const tracer::Layout& layout, const Link& link, std::array<int, 2> cells) const
{
    const std::array ends{&link.upper, &link.lower};
    std::array<std::array<double, 3>, 2> indices{};
    boost::container::static_vector<std::pair<float, int>, 6> fades; // weight, coordinate
    for (int i = 0; i < 6; ++i)
    {
        const double coordinate = ends[i / 3]->position[i % 3];
        const Place place(i % 3 == 2 ? coordinate * HEIGHT_STEPS : coordinate / m_step);
        indices[i / 3][i % 3] = place.index;
        if (place.onward > 0)
        {
            const std::pair fade(place.onward, i);
            fades.insert(std::upper_bound(fades.begin(), fades.end(), fade), fade);
        }
    }

    // Kuhn's triangulation: one coordinate steps on at a time, the farthest gone first. So n fading
    // coordinates take n + 1 traces, where a product of weights would take 2^n.
    Pairs pairs;
    for (float left = 1; left > 0;)
    {
        const auto getSquare = [&](int end) {
            const auto& [x, y, z] = indices[end];
            return Square{{x, y}, RoundHeight(layout, ends[end]->position.z(), z), cells[end]};
        };
        const std::array squares{getSquare(0), getSquare(1)};
        // The squares choose the source, so that nothing jumps when two nodes pass each other.
        const auto getRank = [&](int end) {
            return std::tuple(squares[end].z, indices[end][0], indices[end][1]);
        };
        const bool reversed = link.tracedFromSender ? !link.senderIsUpper : getRank(0) < getRank(1);
        const float onward = fades.empty() ? 0 : fades.back().first;
        if (left > onward)
        {
            const Pair pair{{squares[reversed ? 1 : 0], squares[reversed ? 0 : 1]},
                            left - onward,
                            reversed};
            const auto isHeavier = [](const Pair& a, const Pair& b) { return a.weight > b.weight; };
            pairs.insert(std::upper_bound(pairs.begin(), pairs.end(), pair, isHeavier), pair);
        }
        left = onward;
        if (!fades.empty())
        {
            ++indices[fades.back().second / 3][fades.back().second % 3];
            fades.pop_back();
        }
    }
    INDOOR_INVARIANT(!pairs.empty());
    return pairs;
}

Lattice::Square
Lattice::Settle(const tracer::Layout& layout, Square square) const
{
    // A hair off the middle, where a typed plan may have a line between cells.
    const Vec2 middle = (square.index + Vec2(1.3e-4, 0.7e-4)) * m_step;
    const int home = layout.bsp.Locate(middle);
    if (home == square.cell)
    {
        return square;
    }
    tracer::PlanPath way;
    way.Walk(layout, layout.bsp.Nudge(GetSpot(layout, square), 0), middle);
    const auto wall = std::find_if(way.hits.begin(), way.hits.end(), [&](const tracer::Hit& hit) {
        return SurfaceAt(*hit.profile, square.z) != tracer::OPEN;
    });
    square.cell = wall == way.hits.end() ? home : wall->portal->cell;
    return square;
}

Lattice::Square
Lattice::Widen(const tracer::Scene& scene, const Square& square) const
{
    // Access points hang on columns, where a step round the corner changes every path.
    for (int span = m_wide ? WIDE_SPAN : SEARCH_SPAN; span >= SEARCH_SPAN; span /= 3)
    {
        const Vec2 index = GetSearchIndex(square.index, span);
        const Vec2 corner = (index.array() - span / 2.0) * m_step;
        if (!HasShadowedEdge(scene, square.cell, corner, span * m_step, square.z))
        {
            return {index, square.z, square.cell, span};
        }
    }
    return square;
}

tracer::Spot
Lattice::GetSpot(const tracer::Layout& layout, const Square& square) const
{
    const double side = (square.span + FADE) * m_step; // with all that fades into it
    const Vec2 corner = (square.index * m_step).array() - side / 2;
    return {layout.bsp.GetCentroid(square.cell, corner, side), square.cell};
}

double
Lattice::GetReach() const
{
    return (1 + FADE) / 2 * m_step;
}

Vec2
Lattice::GetSearchMiddle(const Square& square) const
{
    return GetSearchIndex(square.index, SEARCH_SPAN) * m_step;
}

} // namespace ns3::indoorchannel
