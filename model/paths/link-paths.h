// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_PATHS_H
#define INDOOR_CHANNEL_LINK_PATHS_H

#include "link.h"
#include "mean-envelope.h"

#include <boost/container/static_vector.hpp>
#include <optional>

namespace ns3::indoorchannel
{

/// The straight path between ends that see each other. Near a node it changes too quickly to be
/// moved, so it is computed for each position.
struct LineOfSight
{
    double attenuation; //!< by clutter, in nepers per metre
    double minGain;

    /// \return the path from the link's upper end, with no amplitude if it is below the floor
    tracer::Path GetPath(const Link& link) const;
};

/// All the paths between one pair of points.
struct TracedPaths
{
    std::size_t GetBytes() const
    {
        return own.GetBytes() + envelope.GetBytes();
    }

    PathSet own;                         //!< the shortlist's, or all if the trace is exact
    std::shared_ptr<const PathSet> rest; //!< the others, which a whole search square shares
    std::optional<LineOfSight> sight;
    MeanEnvelope envelope;
    bool lasting{false}; //!< whether its search was for ends that stand still; a hint for caches
};

/// A link's paths: those of the nearest traced points, cross-faded and moved to the true ends.
class LinkPaths
{
  public:
    /// One for each coordinate of the two ends, and one more.
    static constexpr std::size_t MOST_TRACES = 7;

    /// A search's paths, and their part in the cross-fade.
    struct Rest
    {
        const PathSet* set;
        float weight;
        bool reversed; //!< whether it was traced from the link's lower end
    };

    /// The sums over the coherent paths.
    struct Sums
    {
        std::complex<double> field;
        double power;
        double envelopeRatio; //!< as MeanEnvelope gives it
    };

    /// \param weight those of all the traces sum to 1, and the heaviest comes first
    void Add(std::shared_ptr<const TracedPaths> trace, float weight, bool reversed);

    /// \param impulses gets each coherent path of each trace, unless it is null
    Sums Sum(const Link& link, std::vector<Impulse>* impulses) const;

    /// Applies the impulses' weights, and makes one of those that are the same path.
    void Merge(std::vector<Impulse>& impulses) const;

    /// \return how an impulse travels from the link's upper end to its lower
    static Directions GetDirections(const Link& link, const Impulse& impulse);

    const WeakPaths& GetWeak() const
    {
        return m_weak;
    }

    /// Calls visit(set, weight, reversed) for each set of paths.
    template <typename Visit>
    void ForEachSet(Visit visit) const
    {
        for (const auto& [paths, weight, reversed] : m_traces)
        {
            visit(paths->own, weight, reversed);
        }
        for (const auto& [set, weight, reversed] : m_rests)
        {
            visit(*set, weight, reversed);
        }
    }

    const auto& GetRests() const
    {
        return m_rests;
    }

    /// \return whether what is made of these paths is likely to be asked for again
    bool IsLasting() const
    {
        return m_traces.empty() || m_traces[0].paths->lasting;
    }

    /// \return how many paths the heaviest trace has
    std::size_t CountPaths() const;

  private:
    struct Weighted
    {
        std::shared_ptr<const TracedPaths> paths;
        float weight;
        bool reversed;
    };

    void AddRest(const Rest& rest);

    boost::container::static_vector<Weighted, MOST_TRACES> m_traces;
    boost::container::static_vector<Rest, MOST_TRACES> m_rests; //!< each once
    WeakPaths m_weak;
    LineOfSight m_sight{0, 0};
    float m_sightWeight{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINK_PATHS_H
