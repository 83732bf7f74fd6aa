// SPDX-License-Identifier: GPL-2.0-only

#include "bsp-builder.h"

#include "../../support/indoor-channel-error.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

namespace ns3::tracer
{
namespace
{

constexpr std::size_t CANDIDATE_CUTS = 16;
constexpr double LONGEST_CORRIDOR = 10; // m; a longer cell has too many beams to test

int
SignOf(double offset)
{
    return static_cast<int>(offset > ROUNDING) - static_cast<int>(offset < -ROUNDING);
}

/// \return the corners of a box, counter-clockwise
std::array<Vec2, 4>
GetBox(const Vec2& low, const Vec2& high)
{
    return {low, Vec2(high.x(), low.y()), high, Vec2(low.x(), high.y())};
}

[[noreturn]] void
RefuseLargePlan(std::size_t mostCells)
{
    throw IndoorChannelError("the plan's walls cut it into over " + std::to_string(mostCells) +
                             " cells. Look for hatching or a grid that was taken for walls" +
                             (mostCells < BspTree::MOST_CELLS
                                  ? ", or raise MaxBeams, a tenth of which is the limit"
                                  : ""));
}

} // namespace

void
BspBuilder::Build(const std::vector<Stroke>& strokes, std::size_t mostCells)
{
    Vec2 low = strokes.empty() ? Vec2::Zero() : strokes[0].from;
    Vec2 high = low;
    for (const Stroke& stroke : strokes)
    {
        low = low.cwiseMin(stroke.from).cwiseMin(stroke.to);
        high = high.cwiseMax(stroke.from).cwiseMax(stroke.to);
    }
    high = high.cwiseMax(low + Vec2::Ones());
    m_bsp.m_middle = low + (high - low).cwiseProduct(Vec2(0.50314, 0.49272));

    const std::array<Vec2, 4> tangents{Vec2(1, 0), Vec2(0, 1), Vec2(-1, 0), Vec2(0, -1)};
    const auto world = GetBox(Vec2::Constant(-BspTree::WORLD), Vec2::Constant(BspTree::WORLD));
    Region inside{{}, strokes, -1, true};
    for (int i = 0; i < 4; ++i)
    {
        m_bsp.m_lines.push_back({world[i], tangents[i], 0, 0, {}});
        inside.outline.push_back({world[i], i, true});
    }
    // Cutting the outdoors off first keeps every later cut short.
    const auto box = GetBox(low, high);
    for (int i = 0; i < 4; ++i)
    {
        auto [left, right] = Cut(inside, {box[i], tangents[i], 0, 0, {}});
        AddCell(right, true);
        inside = std::move(left);
    }

    std::vector<Region> pending{inside};
    while (!pending.empty())
    {
        if (m_outlines.size() + pending.size() > mostCells)
        {
            RefuseLargePlan(mostCells);
        }
        const Region region = std::move(pending.back());
        pending.pop_back();
        if (const auto line = ChooseCut(region))
        {
            auto [left, right] = Cut(region, *line);
            pending.push_back(std::move(left));
            pending.push_back(std::move(right));
        }
        else
        {
            AddCell(region, false);
        }
    }
    ConnectCells();
    CheckPortals();
}

void
BspBuilder::CheckPortals() const
{
    const auto& portals = m_bsp.m_portals;
    if (portals.size() > BspTree::MOST_PORTALS)
    {
        RefuseLargePlan(BspTree::MOST_CELLS);
    }
    for (int index = 0; index < static_cast<int>(portals.size()); ++index)
    {
        const Portal& portal = portals[index];
        const Cell& cell = m_bsp.m_cells[portal.cell];
        INDOOR_INVARIANT(index >= cell.firstPortal && index < cell.endPortal);
        INDOOR_INVARIANT(portal.twin < 0 ? portal.line < ROOT : portals[portal.twin].twin == index);
    }
}

double
BspBuilder::GetChord(const Outline& outline, const Line& line)
{
    double low = BspTree::WORLD;
    double high = -BspTree::WORLD;
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
        const Vec2& from = outline[i].point;
        const Vec2& to = outline[(i + 1) % outline.size()].point;
        const double start = line.Offset(from);
        const double end = line.Offset(to);
        if ((start > 0) != (end > 0))
        {
            const double along = line.tangent.dot(from + (to - from) * start / (start - end));
            low = std::min(low, along);
            high = std::max(high, along);
        }
    }
    return std::max(high - low, ROUNDING);
}

std::optional<BspTree::Line>
BspBuilder::ChooseCut(const Region& region)
{
    const auto& strokes = region.strokes;
    if (strokes.empty())
    {
        return ChooseCrossCut(region.outline);
    }
    std::vector<const Stroke*> longest;
    longest.reserve(strokes.size());
    for (const Stroke& stroke : strokes)
    {
        longest.push_back(&stroke);
    }
    std::stable_sort(longest.begin(), longest.end(), [](const Stroke* a, const Stroke* b) {
        return (a->to - a->from).squaredNorm() > (b->to - b->from).squaredNorm();
    });
    // The longest strokes, and an even sample of the rest in case those all lie to one side.
    const std::size_t stride = 1 + strokes.size() / CANDIDATE_CUTS;

    std::optional<Line> best;
    double bestScore = 0;
    for (std::size_t i = 0; i < longest.size(); i += i < CANDIDATE_CUTS ? 1 : stride)
    {
        Line line{longest[i]->from, (longest[i]->to - longest[i]->from).normalized(), 0, 0, {}};
        double covered = 0;
        double crossed = 0;
        double imbalance = 0;
        for (const Stroke& stroke : strokes)
        {
            const int from = SignOf(line.Offset(stroke.from));
            const int to = SignOf(line.Offset(stroke.to));
            covered += from == 0 && to == 0 ? (stroke.to - stroke.from).norm() : 0;
            crossed += from * to < 0 ? 1 : 0;
            imbalance += std::clamp(from + to, -1, 1);
        }
        // Where a cut runs through open space it splits beams for nothing.
        const double score =
            std::min(covered / GetChord(region.outline, line), 1.0) -
            (crossed + 0.3 * std::abs(imbalance)) / static_cast<double>(strokes.size());
        if (!best || score > bestScore)
        {
            best = line;
            bestScore = score;
        }
    }
    return best;
}

std::optional<BspTree::Line>
BspBuilder::ChooseCrossCut(const Outline& outline)
{
    Vec2 start = outline[0].point;
    Vec2 span = Vec2::Zero();
    double twiceArea = 0;
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
        const Vec2 edge = outline[(i + 1) % outline.size()].point - outline[i].point;
        twiceArea += Cross(outline[i].point - outline[0].point, edge);
        if (edge.squaredNorm() > span.squaredNorm())
        {
            start = outline[i].point;
            span = edge;
        }
    }
    const double width = twiceArea / 2 / span.norm();
    if (!(span.norm() > std::max(LONGEST_CORRIDOR, 3 * width) && width > 0.5))
    {
        return std::nullopt;
    }
    return Line{start + span / 2, Left(span.normalized()), 0, 0, {}};
}

std::pair<BspBuilder::Region, BspBuilder::Region>
BspBuilder::Cut(const Region& region, const Line& line)
{
    const auto index = static_cast<int>(m_bsp.m_lines.size());
    m_bsp.m_lines.push_back(line);
    Attach(region, index);
    Region left{Clip(region.outline, index, true), {}, index, true};
    Region right{Clip(region.outline, index, false), {}, index, false};
    for (const Stroke& stroke : region.strokes)
    {
        const double start = line.Offset(stroke.from);
        const double end = line.Offset(stroke.to);
        const int sum = SignOf(start) + SignOf(end);
        if (SignOf(start) * SignOf(end) < 0)
        {
            const Vec2 crossing = stroke.from + (stroke.to - stroke.from) * start / (start - end);
            (start > 0 ? left : right).strokes.push_back({stroke.from, crossing, stroke.owner});
            (start > 0 ? right : left).strokes.push_back({crossing, stroke.to, stroke.owner});
        }
        else if (sum == 0)
        {
            m_bsp.m_lines[index].strokes.push_back(stroke);
        }
        else
        {
            (sum > 0 ? left : right).strokes.push_back(stroke);
        }
    }
    return {std::move(left), std::move(right)};
}

BspBuilder::Outline
BspBuilder::Clip(const Outline& outline, int line, bool keepLeft) const
{
    const Line& cut = m_bsp.m_lines[line];
    const int kept = keepLeft ? 1 : -1;
    Outline clipped;
    for (std::size_t i = 0; i < outline.size(); ++i)
    {
        const Corner& corner = outline[i];
        const int here = kept * SignOf(cut.Offset(corner.point));
        const int next = kept * SignOf(cut.Offset(outline[(i + 1) % outline.size()].point));
        if (here >= 0)
        {
            clipped.push_back(here == 0 && next < 0 ? Corner{corner.point, line, keepLeft}
                                                    : corner);
        }
        if (here * next < 0)
        {
            // Cross the two lines: the corners may be far away and coarsely rounded.
            const Line& border = m_bsp.m_lines[corner.line];
            const Vec2 crossing = cut.origin - cut.tangent * border.Offset(cut.origin) /
                                                   Cross(border.tangent, cut.tangent);
            clipped.push_back(here > 0 ? Corner{crossing, line, keepLeft}
                                       : Corner{crossing, corner.line, corner.forward});
        }
    }
    return clipped;
}

void
BspBuilder::Attach(const Region& region, int node)
{
    if (region.parent >= 0)
    {
        Line& parent = m_bsp.m_lines[region.parent];
        (region.onLeft ? parent.left : parent.right) = node;
    }
}

void
BspBuilder::AddCell(const Region& region, bool outdoors)
{
    Attach(region, ~static_cast<int>(m_outlines.size()));
    m_outlines.push_back(region.outline);
    m_bsp.m_cells.push_back({0, 0, 0, outdoors});
}

void
BspBuilder::ConnectCells()
{
    const auto& lines = m_bsp.m_lines;
    std::vector<std::array<std::vector<Border>, 2>> borders(lines.size()); // left, right
    for (std::size_t cell = 0; cell < m_outlines.size(); ++cell)
    {
        const Outline& outline = m_outlines[cell];
        for (std::size_t i = 0; i < outline.size(); ++i)
        {
            const Line& line = lines[outline[i].line];
            const double a = line.tangent.dot(outline[i].point - line.origin);
            const double b =
                line.tangent.dot(outline[(i + 1) % outline.size()].point - line.origin);
            borders[outline[i].line][outline[i].forward ? 0 : 1].push_back(
                {std::min(a, b), std::max(a, b), static_cast<int>(cell), static_cast<int>(i)});
        }
    }

    std::vector<Portal> portals;
    std::vector<std::tuple<int, int, double>> places; // cell, border, distance along it
    const auto add = [&](int line, const Border& border, double from, double to, int twin) {
        const Line& on = lines[line];
        const double sense = to > from ? 1 : -1;
        portals.push_back({on.origin + from * on.tangent,
                           on.origin + to * on.tangent,
                           sense * on.tangent,
                           border.cell,
                           twin,
                           line});
        places.emplace_back(border.cell, border.order, sense * from);
    };
    for (int line = 0; line < static_cast<int>(lines.size()); ++line)
    {
        for (const Border& left : borders[line][0])
        {
            if (line < ROOT)
            {
                add(line, left, left.low, left.high, -1);
            }
            for (const Border& right : borders[line][1])
            {
                const double low = std::max(left.low, right.low);
                const double high = std::min(left.high, right.high);
                if (high - low > ROUNDING / 2)
                {
                    const auto first = static_cast<int>(portals.size());
                    add(line, left, low, high, first + 1);
                    add(line, right, high, low, first);
                }
            }
        }
    }

    std::vector<int> order(portals.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](int a, int b) { return places[a] < places[b]; });
    std::vector<int> rank(portals.size());
    for (std::size_t i = 0; i < order.size(); ++i)
    {
        rank[order[i]] = static_cast<int>(i);
    }
    for (const int index : order)
    {
        Portal portal = portals[index];
        portal.twin = portal.twin < 0 ? -1 : rank[portal.twin];
        Cell& cell = m_bsp.m_cells[portal.cell];
        cell.firstPortal = cell.endPortal == 0 ? rank[index] : cell.firstPortal;
        cell.endPortal = rank[index] + 1;
        cell.perimeter += (portal.to - portal.from).norm();
        m_bsp.m_portals.push_back(portal);
    }
}

} // namespace ns3::tracer
