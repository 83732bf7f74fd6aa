// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_WALL_BOUNDS_H
#define INDOOR_CHANNEL_TRACER_WALL_BOUNDS_H

#include "../geometry/beam.h"
#include "scene.h"

namespace ns3::tracer
{

/**
 * Power ratios that a beam's rays do not exceed. A steep ray grazes every wall, so they are kept
 * apart by elevation: steep rays pay at the slabs instead.
 */
class WallBounds
{
  public:
    /// For which rays a bound holds.
    enum Kind
    {
        ANY_POLARISATION,
        VERTICAL, //!< those that meet each surface polarised vertically
    };

    static constexpr int ELEVATIONS = 8;
    /// Vertical travel per distance in the plan view, at the ends of the ranges of elevation.
    static constexpr std::array<float, ELEVATIONS + 1>
        SLOPES{0, 0.09F, 0.17F, 0.28F, 0.45F, 0.7F, 1.1F, 2, 1e15F};

    using Bound = Eigen::Array<float, ELEVATIONS, 2>; //!< by elevation and Kind

    struct Entry
    {
        Bound reflected;
        Bound transmitted;
    };

    /// For rays that stay between two heights.
    WallBounds(const Scene& scene, const Limits& limits, double low, double high);

    /**
     * \param mostCosine of the angles of incidence in the exit
     * \return the bounds for the part of a facade that the exit covers
     */
    Entry Get(const Beam& beam, const Exit& exit, double mostCosine) const
    {
        const auto& columns = m_layout.facades[exit.portal].columns;
        const Column* column = columns.data();
        double end = -BspTree::WORLD;
        if (columns.size() > 1)
        {
            const auto window = exit.GetWindow(m_layout.bsp.GetPortals()[exit.portal], beam.image);
            while (column->end < window.first)
            {
                ++column;
            }
            end = window.second;
        }
        const int first = FindAzimuth(std::min(exit.cosRight, exit.cosLeft));
        const int last = FindAzimuth(mostCosine);
        Entry most{Bound::Zero(), Bound::Zero()};
        do
        {
            // An entry covers two bins, so most beams need only one.
            const Entry* entries = &m_entries[static_cast<std::size_t>(column->profile) * AZIMUTHS];
            for (int azimuth = first; azimuth <= last; azimuth += 2)
            {
                most.reflected = most.reflected.max(entries[azimuth].reflected);
                most.transmitted = most.transmitted.max(entries[azimuth].transmitted);
            }
        } while ((column++)->end <= end);
        return most;
    }

    /**
     * \param walls the product of the bounds so far
     * \param length of the path in the plan view, at least
     * \param slabReflections how many more the limit allows
     * \return whether a path can still keep a power ratio of `needed`, spreading included
     */
    bool CanReach(const Bound& walls,
                  Kind kind,
                  double length,
                  int slabReflections,
                  double needed) const
    {
        const auto unspread = static_cast<float>(needed * length * length);
        if (walls(0, kind) > unspread)
        {
            return true;
        }
        const double spans = length * m_spansPerMetre;
        for (int i = 1; i < ELEVATIONS && spans * SLOPES[i] < slabReflections + 1; ++i)
        {
            // A ray turns round at least once in each whole span that it travels.
            const int turns = static_cast<int>(spans * SLOPES[i]);
            if (walls(i, kind) * m_slabLoss[turns](i, kind) >
                unspread * (1 + SLOPES[i] * SLOPES[i]))
            {
                return true;
            }
        }
        return false;
    }

    /// \return the most power that is left after walls and a vertical path's slab reflections
    float GetMostPower(const Bound& walls, Kind kind, double slope, int slabReflections) const
    {
        const auto i =
            std::upper_bound(SLOPES.begin() + 1, SLOPES.end() - 1, slope) - SLOPES.begin() - 1;
        return walls(i, kind) * m_slabLoss[slabReflections](i, kind);
    }

  private:
    static constexpr int AZIMUTHS = 256;

    static int FindAzimuth(double cosine)
    {
        return std::min(static_cast<int>(cosine * AZIMUTHS), AZIMUTHS - 1);
    }

    static std::vector<Entry> Tabulate(const Surface& surface);
    static Bound BoundWall(const CoefficientTable& table, double leastCosine, double mostCosine);
    static Bound BoundSlab(const CoefficientTable& table);

    const Layout& m_layout;
    double m_spansPerMetre;
    std::vector<Entry> m_entries;  //!< by profile, then by cosine in the plan view
    std::vector<Bound> m_slabLoss; //!< by number of reflections
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_WALL_BOUNDS_H
