// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LOCAL_CHANNEL_H
#define INDOOR_CHANNEL_LOCAL_CHANNEL_H

#include "../raytracing/search/shortlist.h"
#include "path-bundle.h"

#include <optional>

namespace ns3::indoorchannel
{

/// The outcome of tracing a link, from its upper end to its lower.
struct Trace
{
    Link link; //!< with the ends where they were taken to be
    tracer::PathList list{};
};

/// The straight path between ends that see each other.
struct LineOfSight
{
    double attenuation; //!< by clutter, in nepers per metre
    double minGain;

    /// \return the path, with no amplitude if it is below the floor
    tracer::Path GetPath(const Link& link) const;
};

/// What is not on a link's shortlist: many paths, whose sum changes little across a cell.
struct ResidualPaths
{
    static constexpr std::size_t COHERENT_PATHS = 32;
    static constexpr std::size_t WEAK_DELAYS = 16;

    /// The paths that are not summed with their phases.
    struct WeakPaths
    {
        double power{0};
        double meanLength{0};
        double meanSquareLength{0};
        std::array<float, WEAK_DELAYS> lengths{}; //!< each stands for an equal share of the power
    };

    ResidualPaths() = default;
    ResidualPaths(const Trace& trace, tracer::Shortlist shortlist);

    /// \return for each path, whether it is one of the strongest that can keep their phase
    static std::vector<bool> ChooseCoherent(const tracer::PathList& list,
                                            std::size_t most = COHERENT_PATHS);

    std::size_t GetBytes() const
    {
        return coherent.GetBytes() + shortlist.GetBytes();
    }

    /// See Archive.
    template <typename Archive>
    void Serialize(Archive& archive)
    {
        archive(coherent, weak, paths, shortlist);
    }

    PathBundle coherent;
    WeakPaths weak;
    std::size_t paths{0};
    tracer::Shortlist shortlist;
};

/// A link's shortlisted paths, or all its paths if the trace is exact.
struct DominantPaths
{
    /// \param lineOfSight if there is one; near a node it changes too quickly to be moved
    DominantPaths(const Trace& trace,
                  std::optional<LineOfSight> lineOfSight,
                  const ResidualPaths& residual);

    /// From an exact trace.
    explicit DominantPaths(const Trace& trace);

    std::size_t GetBytes() const
    {
        return movable.GetBytes() + exact.capacity() * sizeof(Impulse);
    }

    PathBundle movable;
    std::optional<LineOfSight> sight;
    std::vector<Impulse> exact;
    std::vector<Directions> exactDirections;
    std::size_t paths;
    double envelopeRatio{0}; //!< the area's mean envelope over the root of all the paths' power
};

/// A link's traced paths, in a form that is quick to evaluate near where they were traced.
struct LocalChannel
{
    std::shared_ptr<const DominantPaths> dominant;
    std::shared_ptr<const ResidualPaths> residual; //!< null if the trace is exact

    /**
     * \param impulses gets each coherent path, unless it is null
     * \return the sums over the coherent paths
     */
    PathSum Sum(const Link& link, std::vector<Impulse>* impulses) const;

    /// \return those of the coherent paths, in the order of Sum's impulses
    std::vector<Directions> GetDirections(const Link& link) const;

    /// \return the traced field's envelope, averaged round the lower end, for that traced power
    double GetMeanEnvelope(double power) const
    {
        return dominant->envelopeRatio * std::sqrt(power);
    }

    const ResidualPaths::WeakPaths& GetWeakPaths() const;

    std::size_t GetPathCount() const
    {
        return dominant->paths + (residual ? residual->paths : 0);
    }
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LOCAL_CHANNEL_H
