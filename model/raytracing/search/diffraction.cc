// SPDX-License-Identifier: GPL-2.0-only

#include "diffraction.h"

#include "edge-passage.h"
#include "ridge-passage.h"

#include <map>

namespace ns3::tracer
{
namespace
{

using Leg = EdgeView::Leg;

/// Calls visit(a, b) for each two legs that reach the same edge.
template <typename Visit>
void
ForEachPair(const std::vector<Leg>& first, const std::vector<Leg>& second, Visit visit)
{
    auto start = second.begin();
    for (const Leg& a : first)
    {
        while (start != second.end() && start->edge < a.edge)
        {
            ++start;
        }
        for (auto b = start; b != second.end() && b->edge == a.edge; ++b)
        {
            visit(a, *b);
        }
    }
}

/// Picks the pairs of legs that are worth following.
class EdgeSearch
{
  public:
    EdgeSearch(const EdgeView& fromSource, const EdgeView& fromReceiver, PathCollector& link)
        : m_fromSource(fromSource),
          m_fromReceiver(fromReceiver),
          m_link(link),
          m_scene(link.scene),
          m_passage(link),
          m_reflections(std::min(link.limits.reflections, link.limits.diffractionReflections)),
          m_antennas(link.source.antenna->GetMaxGain() * link.receiver.antenna->GetMaxGain()),
          m_verticalPaths(GetVerticalPaths(link.source.z, link.receiver.z))
    {
    }

    void TryVertical(const Leg& a, const Leg& b)
    {
        const Vec2& point = m_scene.edges.vertical[a.edge].point;
        const Beam& in = m_fromSource.beams[a.beam];
        const Beam& out = m_fromReceiver.beams[b.beam];
        const int spare = m_reflections - static_cast<int>(in.reflections + out.reflections);
        const double before = (point - in.image).norm();
        const double after = (out.image - point).norm();
        const double cosTurn = (point - in.image).dot(out.image - point) / (before * after);
        if (spare < 0 || !IsWorthwhile(in.gain * out.gain,
                                       before,
                                       after,
                                       spare == m_reflections ? cosTurn : 1,
                                       1))
        {
            return;
        }
        Unfold(a, b, point);
        for (const VerticalPath& vertical : m_verticalPaths)
        {
            if (vertical.reflections <= spare)
            {
                m_passage.AddVertical(a.edge, vertical);
            }
        }
    }

    void TryHorizontal(const Leg& a, const Leg& b)
    {
        const double start = std::max(a.start, b.start);
        const double end = std::min(a.end, b.end);
        if (start >= end)
        {
            return;
        }
        const Beam& in = m_fromSource.beams[a.beam];
        const Beam& out = m_fromReceiver.beams[b.beam];
        const int spare = m_reflections - static_cast<int>(in.reflections + out.reflections);
        const HorizontalEdge& edge = m_scene.edges.horizontal[a.edge];
        const Portal& portal = m_scene.layout.bsp.GetPortals()[edge.portal];
        const auto [low, high] = std::minmax({portal.tangent.dot(in.image - portal.from),
                                              portal.tangent.dot(out.image - portal.from)});
        if (spare < 0 || high < start || low > end)
        {
            return;
        }
        const auto& downs = GetVerticalPaths(edge.z, m_link.receiver.z);
        for (const VerticalPath& up : GetVerticalPaths(m_link.source.z, edge.z))
        {
            for (const VerticalPath& down : downs)
            {
                const KellerPoint at(portal, in.image, out.image, up, down);
                if (up.reflections + down.reflections <= spare && at.along >= start &&
                    at.along < end &&
                    IsWorthwhile(in.gain * out.gain,
                                 at.before,
                                 at.after,
                                 m_reflections == 0 ? at.cosTurn : 1,
                                 at.stretch))
                {
                    Unfold(a, b, portal.from + at.along * portal.tangent);
                    m_passage.AddHorizontal(a.edge, up, down);
                }
            }
        }
    }

    void TryRidge(int ridge)
    {
        const auto way = RidgePassage::Find(m_link, ridge);
        if (way && IsWorthwhile(1, way->before, way->after, way->cosTurn, way->stretch))
        {
            way->Add(m_link);
        }
    }

  private:
    const std::vector<VerticalPath>& GetVerticalPaths(double fromZ, double toZ)
    {
        const auto [known, isNew] = m_pathsByHeights.try_emplace({fromZ, toZ});
        if (isNew)
        {
            const int most = m_link.limits.slabRays == SlabRays::ANY ? m_reflections : 0;
            known->second = RecallVerticalPaths(m_scene, m_link.limits, fromZ, toZ, most);
        }
        return *known->second;
    }

    /// \param walls the legs' estimated power ratio; for the rest, see KellerPoint
    bool IsWorthwhile(double walls,
                      double before,
                      double after,
                      double cosTurn,
                      double stretch) const
    {
        const Limits& limits = m_link.limits;
        // A half plane's power far from its shadow boundary (Tarng 1997, eq. 19 with n = 2 and
        // F = 1), and an allowance for the boundaries of reflected rays.
        const double length = before + after;
        const double kL = m_scene.wavenumber * before * after / (length * stretch * stretch);
        const double edge = std::min((2 + 0.5 / (1 - cosTurn + 1e-12)) / (2 * M_PI * kL), 1.0);
        return limits.sampling == 0 ||
               walls * edge * m_antennas * Square(m_scene.GetSpreading(length)) >
                   std::max(limits.sampling * m_link.list.power, limits.minGain);
    }

    void Unfold(const Leg& a, const Leg& b, const Vec2& point)
    {
        m_passage.in.Unfold(m_scene.layout,
                            m_link.source.spot.point,
                            m_fromSource.beams,
                            a.beam,
                            point);
        m_passage.out.Unfold(m_scene.layout,
                             m_link.receiver.spot.point,
                             m_fromReceiver.beams,
                             b.beam,
                             point);
        m_passage.out.Reverse();
    }

    const EdgeView& m_fromSource;
    const EdgeView& m_fromReceiver;
    PathCollector& m_link;
    const Scene& m_scene;
    EdgePassage m_passage;
    int m_reflections; //!< the most on a diffracted path
    double m_antennas;
    std::map<std::pair<double, double>, std::shared_ptr<const std::vector<VerticalPath>>>
        m_pathsByHeights;
    const std::vector<VerticalPath>& m_verticalPaths; //!< from end to end
};

} // namespace

void
AddDiffractedPaths(const EdgeView& fromSource,
                   const EdgeView& fromReceiver,
                   PathCollector& collector)
{
    EdgeSearch search(fromSource, fromReceiver, collector);
    ForEachPair(fromSource.vertical, fromReceiver.vertical, [&](const Leg& a, const Leg& b) {
        search.TryVertical(a, b);
    });
    ForEachPair(fromSource.horizontal, fromReceiver.horizontal, [&](const Leg& a, const Leg& b) {
        search.TryHorizontal(a, b);
    });
    for (std::size_t ridge = 0; ridge < collector.scene.layout.ridges.size(); ++ridge)
    {
        search.TryRidge(static_cast<int>(ridge));
    }
}

} // namespace ns3::tracer
