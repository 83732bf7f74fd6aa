// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SOUNDING_H
#define INDOOR_CHANNEL_SOUNDING_H

#include "../antennas/front-end.h"

#include "ns3/net-device.h"

#include <map>

namespace ns3::indoorchannel
{

/// What a sender knows of its peers' channels, and the airtime that it pays for that.
class Sounding
{
  public:
    explicit Sounding(FrontEnd& radio)
        : m_radio(radio)
    {
    }

    /// \return whether feedback is quantised, grows old and takes airtime
    bool IsReal() const;

    /// \return the channel to the address as last sounded, or null if nobody has the address
    Ptr<const PairChannel> GetChannel(Mac48Address address, std::size_t chains);

    /// \return the airtime of the soundings since the last call
    Time TakeAirtime();

  private:
    struct Peer
    {
        Ptr<NetDevice> device;
        Ptr<const PairChannel> feedback{};
        Time expiry{}; //!< of the feedback
    };

    /// \param age s
    Ptr<const PairChannel> Sample(FrontEnd& peer, std::size_t chains, double age);

    FrontEnd& m_radio;
    std::map<Mac48Address, Peer> m_peers;
    std::map<Ptr<AntennaModel>, IndoorAntenna> m_patterns; //!< each is sampled once
    PairChannels m_channels;
    Time m_airtime;
};

/// Bits of a rotation angle in the finer codebooks of IEEE Std 802.11-2020, 9.4.1.48.
constexpr unsigned SINGLE_USER_PSI_BITS = 4;
constexpr unsigned MULTI_USER_PSI_BITS = 7; //!< likewise

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SOUNDING_H
