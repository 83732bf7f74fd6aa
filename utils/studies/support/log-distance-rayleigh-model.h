// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_LOG_DISTANCE_RAYLEIGH_MODEL_H
#define INDOOR_CHANNEL_STUDY_LOG_DISTANCE_RAYLEIGH_MODEL_H

#include "ns3/jakes-propagation-loss-model.h"
#include "ns3/site-specific-propagation-loss-model.h"

#include <map>
#include <utility>

namespace ns3::indoorstudy
{

/**
 * The textbook channel, for nodes that stand still: log-distance loss, and ns-3's Jakes process for
 * each pair of antennas, flat and independent. A combiner needs phases, which ns-3's loss models do
 * not give, so this stands in for the traced model.
 */
class LogDistanceRayleighModel : public SiteSpecificPropagationLossModel
{
  public:
    /// \param stream the random stream that draws the fading
    explicit LogDistanceRayleighModel(int64_t stream);

    /// \return a power ratio: free space for a metre, then exponent 3 as in ns-3's default
    static double GetMeanGain(const IndoorLink& link);

    std::complex<double> GetChannel(const IndoorLink& link) const override;
    ImpulseResponse GetImpulseResponse(const IndoorLink& link) const override;

  private:
    Ptr<JakesPropagationLossModel> m_jakes; //!< holds the random stream
    mutable std::map<std::pair<Vector, Vector>, Ptr<JakesProcess>> m_fading; //!< by the two ends
};

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_LOG_DISTANCE_RAYLEIGH_MODEL_H
