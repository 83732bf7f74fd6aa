// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WIFI_SPECTRUM_CHANNEL_H
#define INDOOR_CHANNEL_WIFI_SPECTRUM_CHANNEL_H

#include "../spectrum/indoor-spectrum-channel.h"
#include "look-ahead.h"

namespace ns3::indoorchannel
{

/// An indoor spectrum channel that also knows the carriers and antennas of Wi-Fi PHYs.
class WifiSpectrumChannel : public IndoorSpectrumChannel
{
  public:
    using IndoorSpectrumChannel::IndoorSpectrumChannel;

    void StartTx(Ptr<SpectrumSignalParameters> params) override;

  private:
    IndoorLink GetLink(const SpectrumPhy& sender, const SpectrumPhy& receiver) override;
    void Deliver(const Ptr<SpectrumSignalParameters>& params,
                 const Ptr<SpectrumPhy>& receiver) override;

    /// Traces on all cores the links that a Wi-Fi sender's frame needs, if that pays.
    void TraceAhead(const SpectrumSignalParameters& params);

    LookAhead m_lookAhead; //!< for all Wi-Fi PHYs
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WIFI_SPECTRUM_CHANNEL_H
