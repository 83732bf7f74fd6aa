// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LOCAL_CHANNEL_H
#define INDOOR_CHANNEL_LOCAL_CHANNEL_H

#include "../tracer/path.h"
#include "link.h"
#include "phase-sums.h"

#include <optional>

namespace ns3::indoorchannel
{

/// The outcome of tracing a link, from its upper end to its lower.
struct Trace
{
    tracer::PathList list;
    tracer::Vec3 upper; //!< where the ends were taken to be
    tracer::Vec3 lower;
    double wavelength;
    double minGain;
    bool exact;
    /// A line of sight is kept off the list, unless the trace is exact: near a node, it changes too
    /// quickly to be moved.
    std::optional<tracer::Path> direct;
    double attenuation; //!< of that path by clutter, in nepers per metre
};

/// A path, between the true positions of a link's ends.
struct Impulse
{
    double length; //!< m
    std::complex<double> amplitude;
};

/// \return the path of a line of sight, with its amplitude zero if it is below the floor
tracer::Path GetDirectPath(const Link& link, double attenuation, double minGain);

/// A link's traced paths, in a form that is quick to evaluate near where they were traced.
class LocalChannel
{
  public:
    static constexpr std::size_t COHERENT_PATHS = 48;
    static constexpr std::size_t WEAK_DELAYS = 16;

    /// The paths that are not summed with their phases.
    struct WeakPaths
    {
        double power{0};
        double meanLength{0};
        double meanSquareLength{0};
        std::array<float, WEAK_DELAYS> lengths{}; //!< each stands for an equal share of the power
    };

    /// Keeps the phases of the strongest paths, or of all if the trace is exact.
    explicit LocalChannel(const Trace& trace);

    /// \param coherent the indices of the paths that keep their phase
    LocalChannel(const Trace& trace, const std::vector<std::size_t>& coherent);

    /// \return the indices of the strongest paths that can keep their phase, in order
    static std::vector<std::size_t> ChooseCoherent(const tracer::PathList& list, std::size_t most);

    /**
     * \param impulses gets each coherent path, the line of sight last, unless it is null
     * \return the sums over the coherent paths
     */
    PathSum Sum(const Link& link, std::vector<Impulse>* impulses) const;

    /// \return the traced field's envelope, averaged round the lower end, for that traced power
    double GetMeanEnvelope(double power) const
    {
        return m_envelopeRatio * std::sqrt(power);
    }

    const WeakPaths& GetWeakPaths() const
    {
        return m_weak;
    }

    std::size_t GetPathCount() const
    {
        return m_pathCount;
    }

    std::size_t GetBytes() const
    {
        return m_blocks.capacity() * sizeof(PathBlock) + m_exact.capacity() * sizeof(Impulse);
    }

  private:
    tracer::Vec3 m_upper;
    tracer::Vec3 m_lower;
    std::optional<double> m_sight; //!< the attenuation of a line of sight
    double m_minGain;
    std::vector<PathBlock> m_blocks;
    std::size_t m_blockedPaths{0};
    std::vector<Impulse> m_exact;
    WeakPaths m_weak;
    double m_envelopeRatio{0};
    std::size_t m_pathCount;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LOCAL_CHANNEL_H
