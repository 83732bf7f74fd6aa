// SPDX-License-Identifier: GPL-2.0-only

#include "exact-search.h"

#include "wall-bounds.h"

namespace ns3::tracer
{
namespace
{

// These beams are visited and forgotten, so time limits them and not memory.
constexpr double VISITS_PER_STORED_BEAM = 100;
constexpr std::size_t VISITS_BEFORE_FORECAST = 1000000;
constexpr std::size_t FORECAST_WIDTH = 4000;
constexpr std::size_t BEAMS_PER_PATH = 8; // a link may have MaxBeams over this many paths

constexpr int CERTAIN_REFLECTIONS = 4;

using Bound = WallBounds::Bound;

/// Searches depth first, and lifts each path as soon as a beam covers a receiver.
class ExactSearch
{
  public:
    ExactSearch(std::vector<PathCollector>& links, double low, double high)
        : m_links(links),
          m_layout(links[0].scene.layout),
          m_portals(m_layout.bsp.GetPortals()),
          m_limits(links[0].limits),
          m_slabReflections(GetMostSlabReflections(m_limits)),
          m_bounds(links[0].scene, m_limits, low, high),
          m_sourceInObject(!m_layout.GetContents(links[0].source.spot.cell).boxes.empty()),
          m_vertical(
              PrunesByPolarisation(m_limits, *links[0].source.antenna, *links[0].receiver.antenna)),
          m_linksOfCell(m_layout.bsp.GetCells().size())
    {
        double antennas = 0;
        for (std::size_t i = 0; i < links.size(); ++i)
        {
            INDOOR_INVARIANT(&links[i].scene == &links[0].scene &&
                             links[i].source.spot.point == links[0].source.spot.point);
            const Scene& scene = links[i].scene;
            const Terminal& source = links[i].source;
            const Terminal& receiver = links[i].receiver;
            antennas =
                std::max(antennas, source.antenna->GetMaxGain() * receiver.antenna->GetMaxGain());
            m_outdoors = m_outdoors || scene.GetIllumination(source, receiver).outdoors;
            m_linksOfCell[receiver.spot.cell].push_back(i);
            m_receivers.push_back(receiver.spot.point);
            m_verticalPaths.push_back(
                FindVerticalPaths(scene, m_limits, source.z, receiver.z, m_slabReflections));
        }
        m_needed = 0.999 * m_limits.minGain * Square(2 * links[0].scene.wavenumber) / antennas;
        for (const Portal& portal : m_portals)
        {
            const Vec2 lowCorner = portal.from.cwiseMin(portal.to);
            const Vec2 highCorner = portal.from.cwiseMax(portal.to);
            double gap = BspTree::WORLD;
            for (const Vec2& point : m_receivers)
            {
                gap =
                    std::min(gap, (point - point.cwiseMax(lowCorner).cwiseMin(highCorner)).norm());
            }
            m_gaps.push_back(gap);
        }
    }

    void Run()
    {
        std::vector<Pending> pending = MakeRoots();
        for (std::size_t visits = 0; !pending.empty(); ++visits)
        {
            if (visits == VISITS_BEFORE_FORECAST)
            {
                CheckSize();
            }
            const Pending current = pending.back();
            pending.pop_back();
            const int depth = current.beam.parent + 1;
            if (depth == static_cast<int>(m_ancestry.size()))
            {
                m_ancestry.emplace_back();
            }
            m_ancestry[depth] = current.beam;
            for (const std::size_t link : m_linksOfCell[m_portals[current.beam.portal].cell])
            {
                if (current.beam.Covers(m_receivers[link]))
                {
                    Lift(link, depth, current.bound);
                }
            }
            Branch(current, pending);
        }
    }

  private:
    struct Pending
    {
        Beam beam; //!< its parent is the parent's depth
        Bound bound;
    };

    WallBounds::Kind GetKind(int reflections) const
    {
        return m_vertical && reflections > CERTAIN_REFLECTIONS ? WallBounds::VERTICAL
                                                               : WallBounds::ANY_POLARISATION;
    }

    std::vector<Pending> MakeRoots() const
    {
        std::vector<Pending> roots;
        for (const Beam& root : MakeRootBeams(m_layout.bsp, m_links[0].source.spot))
        {
            roots.push_back({root, Bound::Ones()});
        }
        return roots;
    }

    /// Forecasts the number of beams from an even sample of each generation, to refuse early.
    void CheckSize() const
    {
        const double most = VISITS_PER_STORED_BEAM * static_cast<double>(m_limits.beams);
        double total = 0;
        double weight = 1;
        double phase = 0; // the golden-ratio sequence, which is even and has no period
        for (std::vector<Pending> generation = MakeRoots(); !generation.empty();)
        {
            total += weight * static_cast<double>(generation.size());
            if (total > most)
            {
                RefuseLargeTrace("over " + std::to_string(std::llround(most)) +
                                 " beams from a source");
            }
            const double share =
                std::min(1.0, FORECAST_WIDTH / static_cast<double>(generation.size()));
            std::vector<Pending> next;
            for (const Pending& member : generation)
            {
                phase = std::fmod(phase + 0.6180339887498949, 1);
                if (phase < share)
                {
                    Branch(member, next);
                }
            }
            weight /= share;
            generation = std::move(next);
        }
    }

    __attribute__((flatten)) void Branch(const Pending& current,
                                         std::vector<Pending>& pending) const
    {
        const Beam& beam = current.beam;
        const int depth = beam.parent + 1;
        const int spare = m_limits.reflections - static_cast<int>(beam.reflections);
        ForEachExit(m_layout.bsp, beam, [&](const Exit& exit) {
            const Portal& portal = m_portals[exit.portal];
            const bool coversNormal =
                portal.tangent.dot(exit.right) * portal.tangent.dot(exit.left) <= 0;
            const double cosine = coversNormal ? 1 : std::max(exit.cosRight, exit.cosLeft);
            const double length = exit.depth / cosine + m_gaps[exit.portal];
            const auto wall = m_bounds.Get(beam, exit, cosine);

            const Bound through = wall.transmitted * current.bound;
            if ((m_outdoors || !m_layout.bsp.GetCells()[m_portals[portal.twin].cell].outdoors) &&
                m_bounds.CanReach(through,
                                  GetKind(beam.reflections),
                                  length,
                                  std::min(spare, m_slabReflections),
                                  m_needed))
            {
                pending.push_back({Transmit(beam, depth, exit, portal), through});
            }
            const Bound back = wall.reflected * current.bound;
            if (spare > 0 && (!m_layout.facades[exit.portal].enclosed || m_sourceInObject) &&
                m_bounds.CanReach(back,
                                  GetKind(beam.reflections + 1),
                                  length,
                                  std::min(spare - 1, m_slabReflections),
                                  m_needed))
            {
                const Beam reflected = Reflect(beam, depth, exit, portal);
                // After the last reflection a beam runs straight, so its use shows at once.
                if (spare > 1 ||
                    std::any_of(m_receivers.begin(), m_receivers.end(), [&](const Vec2& point) {
                        return reflected.Covers(point);
                    }))
                {
                    pending.push_back({reflected, back});
                }
            }
        });
    }

    void Lift(std::size_t index, int depth, const Bound& bound)
    {
        PathCollector& link = m_links[index];
        const double length = (m_receivers[index] - m_ancestry[depth].image).norm();
        const int spare = m_limits.reflections - static_cast<int>(m_ancestry[depth].reflections);
        bool unfolded = false;
        for (const VerticalPath& vertical : m_verticalPaths[index])
        {
            if (vertical.reflections > spare)
            {
                break;
            }
            if (m_bounds.GetMostPower(bound,
                                      GetKind(m_ancestry[depth].reflections),
                                      vertical.travel / length,
                                      vertical.reflections) <=
                m_needed * (Square(length) + Square(vertical.travel)))
            {
                continue;
            }
            if (!unfolded)
            {
                m_plan.Unfold(m_layout,
                              link.source.spot.point,
                              m_ancestry,
                              depth,
                              m_receivers[index]);
                unfolded = true;
            }
            if (link.Allows(m_plan, vertical))
            {
                link.AddSpecular(m_plan, vertical);
            }
            if (link.list.paths.size() > m_limits.beams / BEAMS_PER_PATH)
            {
                RefuseLargeTrace("over " + std::to_string(link.list.paths.size() - 1) +
                                 " paths on a link");
            }
        }
    }

    std::vector<PathCollector>& m_links;
    const Layout& m_layout;
    const std::vector<Portal>& m_portals;
    const Limits& m_limits;
    int m_slabReflections;
    WallBounds m_bounds;
    bool m_sourceInObject;
    bool m_vertical;
    bool m_outdoors{false};
    double m_needed{0}; //!< the gain floor, without the antennas and the wavelength
    std::vector<std::vector<std::size_t>> m_linksOfCell;
    std::vector<Vec2> m_receivers;                          //!< by link
    std::vector<std::vector<VerticalPath>> m_verticalPaths; //!< by link
    std::vector<double> m_gaps;                             //!< by portal: to the nearest receiver
    std::vector<Beam> m_ancestry;                           //!< from a root to the present beam
    PlanPath m_plan;
};

} // namespace

bool
PrunesByPolarisation(const Limits& limits, const Antenna& a, const Antenna& b)
{
    const auto isVertical = [](const Antenna& antenna) {
        return std::abs(antenna.GetAxis().z()) == 1;
    };
    return limits.minGain > 0 && limits.reflections > CERTAIN_REFLECTIONS && isVertical(a) &&
           isVertical(b);
}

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
