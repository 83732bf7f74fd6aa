// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WIFI_SPECTRUM_CHANNEL_H
#define INDOOR_CHANNEL_WIFI_SPECTRUM_CHANNEL_H

#include "../../spectrum/indoor-spectrum-channel.h"
#include "look-ahead.h"

#include <map>
#include <tuple>

namespace ns3::indoorchannel
{

/// An indoor spectrum channel that also knows the carriers and antennas of Wi-Fi PHYs.
class WifiSpectrumChannel : public IndoorSpectrumChannel
{
  public:
    using IndoorSpectrumChannel::IndoorSpectrumChannel;

    void AddRx(Ptr<SpectrumPhy> phy) override;
    void StartTx(Ptr<SpectrumSignalParameters> params) override;

  private:
    /// Makes the link's frequency a Wi-Fi sender's, and its end the antenna that sends.
    IndoorLink GetSentLink(const SpectrumPhy& sender, const SpectrumPhy& receiver);

    void Deliver(const Ptr<SpectrumSignalParameters>& params,
                 const Ptr<SpectrumPhy>& receiver) override;

    /// Applies the building's response to a signal, and tells the PHY's radio of it.
    void DeliverToWifi(SpectrumSignalParameters& params, const SpectrumPhy& endPoint, WifiPhy& phy);

    /// \return the Wi-Fi PHY's radio, or null for another technology
    Ptr<Radio> GetRadio(const SpectrumPhy& endPoint);

    /// Gives an end point's PHY its radio, before it sends.
    void AttachRadio(const Ptr<SpectrumPhy>& endPoint);

    Ptr<const Passband> GetPassband(const Span& channel, const SpectrumModel& model);

    /// Traces on all cores the links that a Wi-Fi sender's frame needs, if that pays.
    void TraceAhead(const SpectrumSignalParameters& params);

    std::map<std::tuple<uint32_t, double, double, bool>, Ptr<const Passband>> m_passbands;
    LookAhead m_lookAhead; //!< for all Wi-Fi PHYs
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WIFI_SPECTRUM_CHANNEL_H
