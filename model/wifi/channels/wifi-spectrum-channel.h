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
    void DeliverToWifi(SpectrumSignalParameters& params, const SpectrumPhy& endPoint, Radio& radio);

    /// \return the Wi-Fi PHY's radio, made at first use, or null for another technology
    Ptr<Radio> GetRadio(const Ptr<const SpectrumPhy>& endPoint);

    /// \return the Wi-Fi PHYs that listen on that channel
    std::vector<LookAhead::Member> ListMembers(const Span& channel);

    /// The last signal in each passband, by spectrum model, the channel's edges and the receiver.
    std::map<std::tuple<uint32_t, double, double, bool>, Ptr<const Emission>> m_emissions;
    LookAhead m_lookAhead; //!< for all Wi-Fi PHYs
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WIFI_SPECTRUM_CHANNEL_H
