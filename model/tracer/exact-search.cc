// SPDX-License-Identifier: GPL-2.0-only

#include "exact-search.h"

#include "wall-bounds.h"

#include <Eigen/Geometry>

namespace ns3::tracer
{
namespace
{

// These beams are visited and forgotten, so time limits them and not memory.
constexpr std::size_t VISITS_PER_STORED_BEAM = 50;

using Bound = WallBounds::Bound;

/// Searches depth first, and lifts each path as soon as a beam covers a receiver.
class ExactSearch
{
  public:
    ExactSearch(std::vector<PathCollector>& links, double low, double high)
        : m_links(links),
          m_scene(links[0].scene),
          m_layout(m_scene.layout),
          m_limits(links[0].limits),
          m_bounds(m_scene, m_limits, low, high),
          m_sourceInObject(!m_layout.GetContents(links[0].source.spot.cell).boxes.empty()),
          m_linksOfCell(m_layout.partition.GetCells().size()),
          m_work(links.size())
    {
        double antennas = 0;
        for (std::size_t i = 0; i < links.size(); ++i)
        {
            const PathCollector& link = links[i];
            antennas =
                std::max(antennas,
                         link.source.antenna->GetMaxGain() * link.receiver.antenna->GetMaxGain());
            m_linksOfCell[link.receiver.spot.cell].push_back(i);
            m_routes.push_back(FindRoutes(m_scene,
                                          m_limits,
                                          link.source.z,
                                          link.receiver.z,
                                          GetMostSlabReflections(m_limits)));
        }
        m_needed = 0.999 * m_limits.minGain * Square(2 * m_scene.wavenumber) / antennas;
        for (const Side& side : m_layout.partition.GetSides())
        {
            const Eigen::AlignedBox2d box(side.from.cwiseMin(side.to), side.from.cwiseMax(side.to));
            double gap = Partition::WORLD;
            for (const PathCollector& link : links)
            {
                gap = std::min(gap, box.exteriorDistance(link.receiver.spot.point));
            }
            m_gaps.push_back(gap);
        }
    }

    void Run()
    {
        for (const Beam& root : MakeRootBeams(m_layout.partition, m_links[0].source.spot))
        {
            m_pending.push_back({root, Bound::Ones()});
        }
        for (std::size_t visits = 0; !m_pending.empty(); ++visits)
        {
            if (visits > m_limits.beams * VISITS_PER_STORED_BEAM)
            {
                RefuseLargeTrace("over " + std::to_string(visits - 1) + " beams from a source");
            }
            const Pending current = m_pending.back();
            m_pending.pop_back();
            m_ancestry.resize(current.beam.parent + 1);
            m_ancestry.push_back(current.beam);
            const int cell = m_layout.partition.GetSides()[current.beam.side].cell;
            for (const std::size_t link : m_linksOfCell[cell])
            {
                if (current.beam.Covers(m_links[link].receiver.spot.point))
                {
                    Lift(link, current.bound);
                }
            }
            ForEachExit(m_layout.partition, current.beam, [&](const Exit& exit) {
                Branch(current, exit);
            });
        }
    }

  private:
    struct Pending
    {
        Beam beam;
        Bound bound;
    };

    void Branch(const Pending& current, const Exit& exit)
    {
        const Beam& beam = current.beam;
        const Side& side = m_layout.partition.GetSides()[exit.side];
        const int index = beam.parent + 1;
        const bool coversNormal = side.tangent.dot(exit.right) * side.tangent.dot(exit.left) <= 0;
        const double length =
            exit.depth / (coversNormal ? 1 : std::max(exit.cosRight, exit.cosLeft)) +
            m_gaps[exit.side];
        const int spare = m_limits.reflections - static_cast<int>(beam.reflections);
        const int slabs = GetMostSlabReflections(m_limits);

        Bound reflected;
        Bound transmitted;
        m_bounds.Get(beam, exit, reflected, transmitted);
        transmitted *= current.bound;
        if (m_bounds.CanReach(transmitted, length, std::min(spare, slabs), m_needed))
        {
            m_pending.push_back({Transmit(beam, index, exit, side), transmitted});
        }
        reflected *= current.bound;
        if (spare > 0 && (!m_layout.facades[exit.side].enclosed || m_sourceInObject) &&
            m_bounds.CanReach(reflected, length, std::min(spare - 1, slabs), m_needed))
        {
            m_pending.push_back({Reflect(beam, index, exit, side), reflected});
        }
    }

    void Lift(std::size_t index, const Bound& bound)
    {
        PathCollector& link = m_links[index];
        const Vec2& point = link.receiver.spot.point;
        const double length = (point - m_ancestry.back().image).norm();
        const int spare = m_limits.reflections - static_cast<int>(m_ancestry.back().reflections);
        bool unfolded = false;
        for (const Route& route : m_routes[index])
        {
            if (route.reflections > spare)
            {
                break;
            }
            const int elevation = WallBounds::FindElevation(route.travel / length);
            if (bound[elevation] * m_bounds.GetSlabLoss(route.reflections)[elevation] <=
                m_needed * (Square(length) + Square(route.travel)))
            {
                continue;
            }
            if (!unfolded)
            {
                m_plan.Unfold(m_layout, m_ancestry, static_cast<int>(m_ancestry.size()) - 1, point);
                unfolded = true;
            }
            if (link.Allows(m_plan, route))
            {
                link.AddSpecular(m_plan, route, 1);
            }
            if (++m_work[index] > m_limits.beams || link.list.paths.size() > m_limits.beams / 8)
            {
                RefuseLargeTrace("over " + std::to_string(link.list.paths.size()) +
                                 " paths on a link");
            }
        }
    }

    std::vector<PathCollector>& m_links;
    const Scene& m_scene;
    const Layout& m_layout;
    const Limits& m_limits;
    WallBounds m_bounds;
    bool m_sourceInObject;
    double m_needed{0}; //!< the gain floor, without the antennas and the wavelength
    std::vector<std::vector<std::size_t>> m_linksOfCell;
    std::vector<std::vector<Route>> m_routes; //!< by link
    std::vector<std::size_t> m_work;          //!< by link: paths tried
    std::vector<double> m_gaps;               //!< by side: to the nearest receiver
    std::vector<Pending> m_pending;
    std::vector<Beam> m_ancestry; //!< from a root to the present beam
    PlanPath m_plan;
};

} // namespace

void
AddEveryPath(std::vector<PathCollector>& links)
{
    double low = links[0].scene.layout.low;
    double high = links[0].scene.layout.high;
    for (const PathCollector& link : links)
    {
        low = std::min({low, link.source.z, link.receiver.z});
        high = std::max({high, link.source.z, link.receiver.z});
    }
    ExactSearch(links, low, high).Run();
}

} // namespace ns3::tracer
