// SPDX-License-Identifier: GPL-2.0-only

#include "shortlist.h"

#include "edge-passage.h"
#include "ridge-passage.h"
#include "shadow-boundaries.h"

namespace ns3::tracer
{
namespace
{

// A link in sight is covered by a few plan paths; one through ten walls takes dozens.
constexpr float COVERED_SHARE = 0.9F;
constexpr std::size_t FEWEST_PLAN_PATHS = 8;
constexpr std::size_t MOST_PLAN_PATHS = 96;
constexpr std::size_t LEADING_PLAN_PATHS = 4; // these bring their steeper vertical paths too
constexpr float WEAKEST_SHARE = 0.003F;       // of the most promising
constexpr std::size_t EDGES = 3;
constexpr double WEAKEST_EDGE_SHARE = 0.01;

// The first plan paths and the direct one get shadow boundaries, and others from this share of a
// link's power on. A boundary needs a change of the second share.
constexpr double WEAKEST_BOUNDED_SHARE = 0.03;
constexpr double WEAKEST_CHANGE = 0.002;

int
GetSlabReflections(std::size_t rank)
{
    return rank < LEADING_PLAN_PATHS ? 2 : 1;
}

/// \return the place of the same lines in a list, or the list's size
std::size_t
FindRank(const Layout& layout, const std::vector<Mirrors>& list, const Mirrors& mirrors)
{
    const auto& portals = layout.bsp.GetPortals();
    const auto same = std::find_if(list.begin(), list.end(), [&](const Mirrors& listed) {
        return std::equal(listed.begin(),
                          listed.end(),
                          mirrors.begin(),
                          mirrors.end(),
                          [&](int a, int b) { return portals[a].IsInLineWith(portals[b]); });
    });
    return same - list.begin();
}

/// \return the horizontal edge that holds a point on the line of one, which portals cut in pieces
std::optional<int>
FindPiece(const Scene& scene, int index, double along)
{
    const HorizontalEdge& edge = scene.edges.horizontal[index];
    if (along >= edge.start && along < edge.end)
    {
        return index;
    }
    const auto& portals = scene.layout.bsp.GetPortals();
    const Portal& portal = portals[edge.portal];
    const Vec2 point = portal.from + along * portal.tangent;
    for (const int other : scene.edges.horizontalOfCell[scene.layout.bsp.Locate(point)])
    {
        const HorizontalEdge& piece = scene.edges.horizontal[other];
        const Portal& on = portals[piece.portal];
        const double place = on.tangent.dot(point - on.from);
        if (piece.z == edge.z && on.IsInLineWith(portal) && place >= piece.start &&
            place < piece.end)
        {
            return other;
        }
    }
    return std::nullopt;
}

} // namespace

Shortlist::Shortlist(const Layout& layout,
                     const BeamTree& sourceTree,
                     const Spot& receiver,
                     double reach)
{
    const auto& beams = sourceTree.GetBeams();
    std::vector<std::pair<float, int>> near; // estimated strength, beam
    const Eigen::Vector2f point = sourceTree.FromSource(receiver.point);
    float weakest = 0;
    for (int index = sourceTree.GetFirst(receiver.cell);
         index < sourceTree.GetFirst(receiver.cell + 1);
         ++index)
    {
        const auto [inside, squaredDistance, covered] = beams[index].Locate(point);
        if (beams[index].gain > weakest * (squaredDistance + 1) && inside > -reach)
        {
            near.emplace_back(beams[index].gain / (squaredDistance + 1), index);
            weakest = std::max(weakest, near.back().first * WEAKEST_SHARE);
        }
    }
    near.erase(std::remove_if(near.begin(),
                              near.end(),
                              [weakest](const auto& beam) { return beam.first < weakest; }),
               near.end());
    float uncovered = 0;
    for (const auto& [strength, index] : near)
    {
        uncovered += COVERED_SHARE * strength;
    }
    std::make_heap(near.begin(), near.end());

    while (!near.empty() &&
           m_mirrors.size() < (uncovered > 0 ? MOST_PLAN_PATHS : FEWEST_PLAN_PATHS))
    {
        Mirrors mirrors;
        for (const PackedBeam* beam = &beams[near.front().second]; beam->reflections > 0;
             beam = &beams[beam->parent])
        {
            if (beam->reflected != 0)
            {
                mirrors.push_back(static_cast<int>(beam->portal));
            }
        }
        std::reverse(mirrors.begin(), mirrors.end());
        if (FindRank(layout, m_mirrors, mirrors) == m_mirrors.size())
        {
            m_mirrors.push_back(mirrors);
        }
        uncovered -= near.front().first;
        std::pop_heap(near.begin(), near.end());
        near.pop_back();
    }
    // Metal close to one end may hide the direct path from here, and not from a step away.
    if (FindRank(layout, m_mirrors, {}) == m_mirrors.size())
    {
        m_mirrors.emplace_back();
    }
}

void
Shortlist::AddEdges(PathList& list)
{
    std::vector<Path*> diffracted;
    for (Path& path : list.paths)
    {
        if (path.edge >= 0 && path.GetPower() > WEAKEST_EDGE_SHARE * list.power)
        {
            diffracted.push_back(&path);
        }
    }
    std::stable_sort(diffracted.begin(), diffracted.end(), [](const Path* a, const Path* b) {
        return a->GetPower() > b->GetPower();
    });
    diffracted.resize(std::min(diffracted.size(), EDGES));
    for (Path* path : diffracted)
    {
        path->shortlisted = true;
        m_edges.push_back(path->edge);
    }
}

int
Shortlist::FindSlabReflections(const Layout& layout, const PlanPath& plan) const
{
    Mirrors mirrors;
    for (const Hit& hit : plan.hits)
    {
        if (hit.reflects)
        {
            mirrors.push_back(static_cast<int>(hit.portal - layout.bsp.GetPortals().data()));
        }
    }
    const std::size_t rank = FindRank(layout, m_mirrors, mirrors);
    return rank < m_mirrors.size() ? GetSlabReflections(rank) : -1;
}

std::optional<double>
Shortlist::Retrace(PathCollector& link, double reach) const
{
    const int most = std::min(GetSlabReflections(0), GetMostSlabReflections(link.limits));
    const auto found =
        RecallVerticalPaths(link.scene, link.limits, link.source.z, link.receiver.z, most);
    const std::vector<VerticalPath>& verticalPaths = *found;
    std::optional<double> sight;
    thread_local PlanPath plan; // kept for its storage
    const auto& paths = link.list.paths;
    boost::container::small_vector<std::pair<double, TracedPlanPath>, 16> nearEdges; // by power
    for (std::size_t rank = 0; rank < m_mirrors.size(); ++rank)
    {
        const Mirrors& mirrors = m_mirrors[rank];
        const std::size_t first = paths.size();
        const double before = link.list.power;
        if (plan.Walk(link.scene.layout,
                      link.source.spot,
                      link.receiver.spot.point,
                      mirrors,
                      reach))
        {
            if (mirrors.empty() && !verticalPaths.empty())
            {
                sight = FindLineOfSight(link.scene, plan, verticalPaths[0]);
            }
            link.AddSpecular(plan, verticalPaths, GetSlabReflections(rank));
        }
        const bool leads = rank < FEWEST_PLAN_PATHS || mirrors.empty();
        const double power = leads ? INFINITY : link.list.power - before;
        if (!plan.edges.empty() && power > WEAKEST_BOUNDED_SHARE * link.list.power)
        {
            nearEdges.push_back({power,
                                 {&mirrors,
                                  GetSlabReflections(rank),
                                  plan.departure,
                                  plan.edges,
                                  first,
                                  paths.size()}});
        }
    }
    if (!m_edges.empty())
    {
        RetraceEdges(verticalPaths.at(0), link);
    }
    for (const auto& [power, traced] : nearEdges)
    {
        if (power > WEAKEST_BOUNDED_SHARE * link.list.power)
        {
            AddShadowBoundaries(link, traced, verticalPaths, WEAKEST_CHANGE * link.list.power);
        }
    }
    return sight;
}

void
Shortlist::RetraceEdges(const VerticalPath& straight, PathCollector& link) const
{
    const Scene& scene = link.scene;
    const auto verticals = static_cast<int>(scene.edges.vertical.size());
    EdgePassage passage(link);
    const auto walkTo = [&](const Vec2& point) {
        passage.in.Walk(scene.layout, link.source.spot, point);
        passage.out.Walk(scene.layout, link.receiver.spot, point);
        passage.out.Reverse();
    };
    for (const int index : m_edges)
    {
        if (index < verticals)
        {
            walkTo(scene.edges.vertical[index].point);
            passage.AddVertical(index, straight);
            continue;
        }
        if (index >= scene.edges.GetCount())
        {
            if (const auto way = RidgePassage::Find(link, index - scene.edges.GetCount()))
            {
                way->Add(link);
            }
            continue;
        }
        const HorizontalEdge& edge = scene.edges.horizontal[index - verticals];
        const Portal& portal = scene.layout.bsp.GetPortals()[edge.portal];
        const VerticalPath up =
            RecallVerticalPaths(scene, link.limits, link.source.z, edge.z, 0)->at(0);
        const VerticalPath down =
            RecallVerticalPaths(scene, link.limits, edge.z, link.receiver.z, 0)->at(0);
        const double along =
            KellerPoint(portal, link.source.spot.point, link.receiver.spot.point, up, down).along;
        if (const auto piece = FindPiece(scene, index - verticals, along))
        {
            walkTo(portal.from + along * portal.tangent);
            passage.AddHorizontal(*piece, up, down);
        }
    }
}

} // namespace ns3::tracer
