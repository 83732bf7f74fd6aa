// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_AWGN_CURVE_H
#define INDOOR_CHANNEL_AWGN_CURVE_H

#include "ns3/error-rate-model.h"
#include "ns3/wifi-tx-vector.h"

namespace ns3::indoorchannel
{

/// The error model that a script chose for a PHY, used for flat channels with white noise.
class AwgnCurve
{
  public:
    AwgnCurve() = default;

    explicit AwgnCurve(Ptr<ErrorRateModel> model);

    /// \return the chance that all the bits arrive
    double GetSuccessRate(WifiMode mode,
                          const WifiTxVector& txVector,
                          double snr,
                          uint64_t bits,
                          WifiPpduField field = WIFI_PPDU_FIELD_DATA,
                          uint16_t staId = SU_STA_ID) const;

    const Ptr<ErrorRateModel>& GetModel() const
    {
        return m_model;
    }

  private:
    Ptr<ErrorRateModel> m_model;
    bool m_tables{false}; //!< whether the model is ns-3's default, whose tables end at 1024-QAM
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_AWGN_CURVE_H
