// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TEST_NS3_COMPAT_H
#define INDOOR_CHANNEL_TEST_NS3_COMPAT_H

// What differs between ns-3 releases in setting up a test.

#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-helper.h"
#include "ns3/wifi-psdu.h"

#include <map>
#include <string>

namespace ns3::indoortest
{

#if INDOOR_CHANNEL_NS3_MINOR >= 37
using Mpdu = WifiMpdu;
#else
using Mpdu = WifiMacQueueItem;
#endif

/// Whether Yans raises its sensitivity threshold with the width of a frame.
constexpr bool YANS_SCALES_SENSITIVITY = INDOOR_CHANNEL_NS3_MINOR >= 37;

/// Whether SpectrumWifiPhy takes 802.11b's 22 MHz; from 3.37 on it fails an assertion.
constexpr bool SPECTRUM_HAS_DSSS = INDOOR_CHANNEL_NS3_MINOR < 37;

/// Thompson sampling pairs an HT MCS with any number of streams, which aborts ns-3.35.
constexpr const char* THOMPSON_MIMO_STANDARD = INDOOR_CHANNEL_NS3_MINOR >= 37 ? "n" : "ac";

/// An 802.11b PHY of 3.41 or 3.42 takes frames at 5.5 and 11 Mbit/s for noise.
constexpr const char* FASTEST_DSSS_MODE =
    INDOOR_CHANNEL_NS3_MINOR == 41 || INDOOR_CHANNEL_NS3_MINOR == 42 ? "DsssRate2Mbps"
                                                                     : "DsssRate11Mbps";

/// Whether a PHY may change channel during a payload; that of 3.35 judges it still, and asserts.
constexpr bool SWITCHES_WHILE_RECEIVING = INDOOR_CHANNEL_NS3_MINOR > 35;

/// Whether an access point may trigger a station that has no uplink block acknowledgement yet.
constexpr bool TRIGGERS_WITHOUT_BLOCK_ACK = INDOOR_CHANNEL_NS3_MINOR > 35;

/// Whether the tests of 802.11be, multi-link devices and MU-MIMO are compiled.
#define INDOOR_TEST_HAS_EHT (INDOOR_CHANNEL_NS3_MINOR >= 41)

/// An operating channel.
struct WifiChannelSetup
{
    std::string standard{"a"}; //!< what follows "802.11"
    unsigned width{20};        //!< MHz
    unsigned number{36};       //!< the channel
    std::string band{"5"};     //!< "2_4", "5" or "6"
    unsigned primary{0};       //!< which 20 MHz are the primary ones
};

#if INDOOR_CHANNEL_NS3_MINOR >= 36

inline StringValue
ChannelSettings(const WifiChannelSetup& c)
{
    return StringValue("{" + std::to_string(c.number) + ", " + std::to_string(c.width) + ", BAND_" +
                       c.band + "GHZ, " + std::to_string(c.primary) + "}");
}

inline void
SetChannel(WifiHelper& wifi, WifiPhyHelper& phy, const WifiChannelSetup& channel)
{
    const std::map<std::string, WifiStandard> standards{{"a", WIFI_STANDARD_80211a},
                                                        {"b", WIFI_STANDARD_80211b},
                                                        {"g", WIFI_STANDARD_80211g},
                                                        {"n", WIFI_STANDARD_80211n},
                                                        {"ac", WIFI_STANDARD_80211ac},
                                                        {"ax", WIFI_STANDARD_80211ax}};
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    wifi.SetStandard(channel.standard == "be" ? WIFI_STANDARD_80211be
                                              : standards.at(channel.standard));
#else
    wifi.SetStandard(standards.at(channel.standard));
#endif
    phy.Set("ChannelSettings", ChannelSettings(channel));
}

inline void
SwitchChannel(WifiPhy& phy, const WifiChannelSetup& channel)
{
    phy.SetAttribute("ChannelSettings", ChannelSettings(channel));
}

#else

inline void
SetChannel(WifiHelper& wifi, WifiPhyHelper& phy, const WifiChannelSetup& channel)
{
    const std::map<std::string, WifiStandard> standards{{"a5", WIFI_STANDARD_80211a},
                                                        {"b2_4", WIFI_STANDARD_80211b},
                                                        {"g2_4", WIFI_STANDARD_80211g},
                                                        {"n2_4", WIFI_STANDARD_80211n_2_4GHZ},
                                                        {"n5", WIFI_STANDARD_80211n_5GHZ},
                                                        {"ac5", WIFI_STANDARD_80211ac},
                                                        {"ax2_4", WIFI_STANDARD_80211ax_2_4GHZ},
                                                        {"ax5", WIFI_STANDARD_80211ax_5GHZ},
                                                        {"ax6", WIFI_STANDARD_80211ax_6GHZ}};
    wifi.SetStandard(standards.at(channel.standard + channel.band));
    phy.Set("ChannelNumber", UintegerValue(channel.number));
    phy.Set("ChannelWidth", UintegerValue(channel.width));
    phy.Set("Primary20MHzIndex", UintegerValue(channel.primary));
}

inline void
SwitchChannel(WifiPhy& phy, const WifiChannelSetup& channel)
{
    phy.SetChannelNumber(channel.number);
}

#endif

/// Gives a SpectrumWifiPhy a signal past its channel, as EMLSR's InDeviceInterference does.
template <typename Phy, typename Signal>
void
HandToPhy(Phy& phy, Signal signal)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 39
    phy.StartRx(signal, phy.GetCurrentInterface());
#else
    phy.StartRx(signal);
#endif
}

inline void
UseShortGuardInterval(WifiTxVector& txVector)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 43
    txVector.SetGuardInterval(NanoSeconds(400));
#else
    txVector.SetGuardInterval(400);
#endif
}

} // namespace ns3::indoortest

// From 3.42 the classes of lr-wpan are in this namespace.
namespace ns3::lrwpan
{
}

#endif // INDOOR_CHANNEL_TEST_NS3_COMPAT_H
