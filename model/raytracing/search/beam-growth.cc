// SPDX-License-Identifier: GPL-2.0-only

#include "beam-growth.h"

#include "russian-roulette.h"

#include <optional>

namespace ns3::tracer
{
namespace
{

// Beams are compared as they will be far on: near the source, long ones still matter.
constexpr double LOOK_AHEAD = 30; // m
// Estimates are averages, so a beam is given up only this far below the gain floor.
constexpr double FLOOR_MARGIN = 0.1;
// Reflections off neighbouring portals are one beam if their gains are within this ratio.
constexpr float ALIKE = 2;

/// \return a number that stands for where a part of a beam comes from and where it goes
uint64_t
Identify(const Beam& beam, const Exit& exit)
{
    return Mix(exit.portal, beam.image.x() + M_PI * beam.image.y() + exit.right.x());
}

/// Grows beams breadth first, keeping track of the power that has reached each cell.
class Grower
{
  public:
    Grower(const Scene& scene, const Limits& limits, const Spot& source, Illumination light)
        : m_layout(scene.layout),
          m_limits(limits),
          m_estimates(scene.GetEstimates(light)),
          m_sourceInObject(!m_layout.GetContents(source.cell).boxes.empty()),
          m_outdoors(light.outdoors),
          m_floor(limits.minGain * Square(2 * scene.wavenumber)),
          m_levels(m_layout.bsp.GetCells().size())
    {
        const auto roots = MakeRootBeams(m_layout.bsp, source);
        m_beams.assign(roots.begin(), roots.end());
        m_levels[source.cell] = static_cast<float>(1 / Square(2 + LOOK_AHEAD));
    }

    __attribute__((flatten)) void Grow(const TakeGeneration& take)
    {
        std::vector<Beam> generation;
        int index = 0;
        while (!m_beams.empty())
        {
            generation.swap(m_beams);
            m_beams.clear();
            take(generation);
            for (const Beam& beam : generation)
            {
                ForEachExit(m_layout.bsp, beam, [&](const Exit& exit) {
                    Branch(beam, index, exit);
                });
                FinishReflection(beam, index);
                if (++index + m_beams.size() > m_limits.beams)
                {
                    RefuseLargeTrace("over " + std::to_string(m_limits.beams) +
                                     " beams from a source");
                }
            }
        }
    }

  private:
    /// What a beam's children have in common.
    struct Reach
    {
        float spreading; //!< 1 / distance squared, looking ahead
        float width;     //!< m
        float floor;     //!< the gain floor, without the spreading
    };

    /// A reflection that may yet grow wider.
    struct PendingReflection
    {
        Exit exit;
        Reach reach;
        float gain;
        int lastPortal;
    };

    void Branch(const Beam& beam, int index, const Exit& exit)
    {
        const Portal* portals = m_layout.bsp.GetPortals().data();
        const Portal& portal = portals[exit.portal];
        const Facade& facade = m_layout.facades[exit.portal];
        const double cosine = (exit.cosRight + exit.cosLeft) / 2;
        const double distance = exit.depth / cosine;
        const Reach reach{static_cast<float>(1 / Square(distance + LOOK_AHEAD)),
                          static_cast<float>(distance * Cross(exit.right, exit.left)),
                          static_cast<float>(m_floor * Square(distance))};
        const float gain = beam.gain * GetClutterGain(beam, exit, distance);
        const WallEstimate wall = facade.columns.size() == 1
                                      ? m_estimates.Get(facade.columns[0].profile, cosine)
                                      : Average(facade, exit.GetWindow(portal, beam.image), cosine);

        // What is inside a metal object's footprint has already passed over or under it.
        const bool enclosed = facade.enclosed && !m_sourceInObject;
        const float through = enclosed ? gain : gain * wall.transmitted;
        if (const float weight =
                Admit(through, beam.weight, portals[portal.twin].cell, reach, Identify(beam, exit)))
        {
            Keep(Transmit(beam, index, exit, portal), through, weight);
        }
        if (wall.reflected > 0 && static_cast<int>(beam.reflections) < m_limits.reflections &&
            !enclosed)
        {
            AddReflection(beam, index, {exit, reach, gain * wall.reflected, exit.portal});
        }
    }

    /// What stands behind a wall cuts it into portals, and need not split what it reflects.
    void AddReflection(const Beam& beam, int index, const PendingReflection& next)
    {
        const Portal* portals = m_layout.bsp.GetPortals().data();
        if (m_pending && m_limits.sampling > 0 && next.lastPortal == m_pending->lastPortal + 1 &&
            portals[next.lastPortal].line == portals[m_pending->lastPortal].line &&
            next.gain < ALIKE * m_pending->gain && m_pending->gain < ALIKE * next.gain)
        {
            const float share =
                next.reach.width / (m_pending->reach.width + next.reach.width + 1e-20F);
            m_pending->gain += share * (next.gain - m_pending->gain);
            m_pending->reach = {std::max(m_pending->reach.spreading, next.reach.spreading),
                                m_pending->reach.width + next.reach.width,
                                std::min(m_pending->reach.floor, next.reach.floor)};
            m_pending->exit.left = next.exit.left;
            m_pending->lastPortal = next.lastPortal;
            return;
        }
        FinishReflection(beam, index);
        m_pending = next;
    }

    void FinishReflection(const Beam& beam, int index)
    {
        if (m_pending)
        {
            const Portal& portal = m_layout.bsp.GetPortals()[m_pending->exit.portal];
            const uint64_t identity = Mix(Identify(beam, m_pending->exit), true);
            if (const float weight =
                    Admit(m_pending->gain, beam.weight, portal.cell, m_pending->reach, identity))
            {
                Keep(Reflect(beam, index, m_pending->exit, portal), m_pending->gain, weight);
            }
            m_pending.reset();
        }
    }

    float GetClutterGain(const Beam& beam, const Exit& exit, double distance) const
    {
        const Portal& entry = m_layout.bsp.GetPortals()[beam.portal];
        const double attenuation = m_layout.GetContents(entry.cell).leastAttenuation;
        if (attenuation == 0 || m_layout.bsp.GetCells()[entry.cell].outdoors)
        {
            return 1;
        }
        const double cosEntry = std::max(entry.Inward().dot(exit.right + exit.left) / 2, 1e-12);
        const double entered =
            beam.parent < 0 ? 0 : entry.Inward().dot(entry.from - beam.image) / cosEntry;
        return std::exp(static_cast<float>(-2 * attenuation * std::max(distance - entered, 0.0)));
    }

    WallEstimate Average(const Facade& facade,
                         std::pair<double, double> window,
                         double cosine) const
    {
        const auto [low, high] = window;
        const double width = high - low;
        if (width < 1e-9)
        {
            return m_estimates.Get(facade.ProfileAt(low), cosine);
        }
        WallEstimate sum{0, 0};
        double start = low;
        for (const Column& column : facade.columns)
        {
            const double end = std::min(column.end, high);
            if (end > start)
            {
                const auto share = static_cast<float>((end - start) / width);
                const WallEstimate& part = m_estimates.Get(column.profile, cosine);
                sum.reflected += share * part.reflected;
                sum.transmitted += share * part.transmitted;
                start = end;
            }
        }
        return sum;
    }

    /// \return the weight with which a beam enters the cell, or 0 if it does not
    float Admit(float gain, float weight, int cell, const Reach& reach, uint64_t identity)
    {
        if (gain <= static_cast<float>(FLOOR_MARGIN) * reach.floor)
        {
            return 0;
        }
        const Cell& shape = m_layout.bsp.GetCells()[cell];
        if (m_limits.sampling == 0 || shape.outdoors)
        {
            return m_outdoors || !shape.outdoors ? weight : 0;
        }
        const float threshold = std::max(static_cast<float>(m_limits.sampling) * m_levels[cell],
                                         reach.floor * reach.spreading);
        const float density = gain * weight * reach.spreading;
        const float growth = PlayRussianRoulette(density, threshold, identity);
        if (growth == 0)
        {
            return 0;
        }
        // A convex cell's mean chord is pi times its area over its perimeter (Cauchy's formula).
        const float coverage = reach.width * static_cast<float>(M_PI / shape.perimeter);
        m_levels[cell] += density * growth * std::min(coverage, 1.0F);
        return weight * growth;
    }

    void Keep(const Beam& beam, float gain, float weight)
    {
        Beam& kept = m_beams.emplace_back(beam);
        kept.gain = gain;
        kept.weight = weight;
    }

    const Layout& m_layout;
    const Limits& m_limits;
    const WallEstimates& m_estimates;
    bool m_sourceInObject;
    bool m_outdoors;
    double m_floor;
    std::vector<float> m_levels; //!< by cell: the mean power density so far
    std::optional<PendingReflection> m_pending;
    std::vector<Beam> m_beams; //!< the next generation
};

} // namespace

void
GrowBeams(const Scene& scene,
          const Limits& limits,
          const Spot& source,
          Illumination light,
          const TakeGeneration& take)
{
    Grower(scene, limits, source, light).Grow(take);
}

} // namespace ns3::tracer
