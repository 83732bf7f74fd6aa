// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MEAN_ENVELOPE_H
#define INDOOR_CHANNEL_MEAN_ENVELOPE_H

#include "path-set.h"

namespace ns3::indoorchannel
{

/**
 * The envelope of a set of paths, averaged over 5 x 5 wavelengths round the receiver. Which paths
 * stay in step over that area is found once. Their phases change with each centimetre that the
 * source moves, so those are taken for each position.
 */
class MeanEnvelope
{
  public:
    MeanEnvelope() = default;

    /**
     * \param direct the line of sight, or null
     * \param most how many of the strongest paths may stay in step; the cost is their square
     * \param weakest a path of no more than this power is not one of those
     */
    MeanEnvelope(const PathSet& paths,
                 const tracer::Path* direct,
                 std::size_t most,
                 double weakest);

    /**
     * \param direct the line of sight's share of h
     * \param power of all the link's paths
     * \return the mean envelope over the root of that power
     */
    double GetRatio(const PathSet::Moved& moved, std::complex<double> direct, double power) const;

    std::size_t GetBytes() const
    {
        return m_members.capacity() * sizeof(int) + m_coupling.capacity() * sizeof(Lanes);
    }

  private:
    static constexpr int DIRECT = -1;

    std::vector<int> m_members;    //!< indices in the set, or DIRECT
    std::vector<Lanes> m_coupling; //!< see PhaseSums::coupleOverArea
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_MEAN_ENVELOPE_H
