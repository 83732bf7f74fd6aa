// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_PATHS_H
#define INDOOR_CHANNEL_LINK_PATHS_H

#include "link.h"
#include "path-set.h"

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
        return own.GetBytes();
    }

    PathSet own;                         //!< the shortlist's, or all if the trace is exact
    std::shared_ptr<const PathSet> rest; //!< the others, which a whole search square shares
    std::optional<LineOfSight> sight;
    double envelopeRatio; //!< the area's mean envelope over the root of all the paths' power
};

/// A link's paths: those of the nearest traced points, cross-faded and moved to the true ends.
class LinkPaths
{
  public:
    /// One for each coordinate of the two ends, and one more.
    static constexpr std::size_t MOST_TRACES = 7;

    /// A set of paths, and its part in the cross-fade.
    struct Part
    {
        const PathSet* set;
        float weight;
        bool reversed; //!< whether it was traced from the link's lower end
    };

    /// \param weight those of all the traces sum to 1, and the heaviest comes first
    void Add(std::shared_ptr<const TracedPaths> trace, float weight, bool reversed);

    /**
     * \param impulses gets each coherent path of each trace, unless it is null
     * \return the sums over the coherent paths
     */
    PathSum Sum(const Link& link, std::vector<Impulse>* impulses) const;

    /// Applies the impulses' weights, and makes one of those that are the same path.
    void Merge(std::vector<Impulse>& impulses) const;

    /// \return how an impulse travels from the link's upper end to its lower
    static Directions GetDirections(const Link& link, const Impulse& impulse);

    /// \return the traced field's envelope, averaged round the lower end, for that traced power
    double GetMeanEnvelope(double power) const
    {
        return m_envelopeRatio * std::sqrt(power);
    }

    const WeakPaths& GetWeak() const
    {
        return m_weak;
    }

    const auto& GetParts() const
    {
        return m_parts;
    }

    /// \return how many paths the heaviest trace has
    std::size_t CountPaths() const;

  private:
    void AddPart(const Part& part);

    boost::container::static_vector<std::shared_ptr<const TracedPaths>, MOST_TRACES> m_traces;
    boost::container::static_vector<Part, 2 * MOST_TRACES> m_parts;
    WeakPaths m_weak;
    double m_envelopeRatio{0};
    LineOfSight m_sight{0, 0};
    float m_sightWeight{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINK_PATHS_H
