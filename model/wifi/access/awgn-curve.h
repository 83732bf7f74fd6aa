// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_AWGN_CURVE_H
#define INDOOR_CHANNEL_AWGN_CURVE_H

#include "ns3/error-rate-model.h"
#include "ns3/wifi-tx-vector.h"

namespace ns3::indoorchannel
{

/// Some bits of a frame, all sent in one way.
struct Chunk
{
    WifiMode mode;
    const WifiTxVector& txVector;
    uint64_t bits;
    WifiPpduField field{WIFI_PPDU_FIELD_DATA};
    uint16_t staId{SU_STA_ID};
};

/// The error model that a script chose for a PHY, used for flat channels with white noise.
class AwgnCurve
{
  public:
    AwgnCurve() = default;

    explicit AwgnCurve(Ptr<ErrorRateModel> model);

    /// \param ldpc in place of the TXVECTOR's flag \return the chance that all the bits arrive
    double GetSuccessRate(const Chunk& chunk, bool ldpc, double snr) const;

    /// \return the SNR from which that chance is 90 %, as in a data sheet's sensitivity
    double GetRequiredSnr(const Chunk& chunk, bool ldpc) const;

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
