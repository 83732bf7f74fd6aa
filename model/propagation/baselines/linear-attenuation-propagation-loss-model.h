// SPDX-License-Identifier: GPL-2.0-only

#ifndef LINEAR_ATTENUATION_PROPAGATION_LOSS_MODEL_H
#define LINEAR_ATTENUATION_PROPAGATION_LOSS_MODEL_H

#include "ns3/propagation-loss-model.h"

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * Hashemi's path-loss model 4: free space, plus so many dB for each metre. It is a baseline, with
 * no antennas and no fading.
 */
class LinearAttenuationPropagationLossModel : public PropagationLossModel
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

  private:
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override;
    int64_t DoAssignStreams(int64_t stream) override;

    double m_frequency{0};   //!< Hz
    double m_attenuation{0}; //!< dB/m
};

} // namespace ns3

#endif // LINEAR_ATTENUATION_PROPAGATION_LOSS_MODEL_H
