// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_NS3_COMPAT_H
#define INDOOR_CHANNEL_STUDY_NS3_COMPAT_H

// What differs between ns-3 releases. The build defines INDOOR_CHANNEL_NS3_MINOR.

#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-helper.h"

#include <map>
#include <string>

namespace ns3::indoorstudy
{

/// Whether SpectrumWifiPhy takes 802.11b's 22 MHz.
constexpr bool SPECTRUM_HAS_DSSS = INDOOR_CHANNEL_NS3_MINOR < 37;

/**
 * Tunes the devices that the helpers install next.
 *
 * \param wifi takes the standard
 * \param phy takes the channel
 * \param standard such as "802.11n"
 * \param frequency the channel's centre, MHz
 * \param width MHz
 */
inline void
Tune(WifiHelper& wifi, WifiPhyHelper& phy, const std::string& standard, int frequency, int width)
{
    const bool low = frequency < 3000;
    const bool high = frequency > 5945;
    const int number = (frequency - (low ? 2407 : high ? 5950 : 5000)) / 5;
#if INDOOR_CHANNEL_NS3_MINOR >= 36
    const auto n = WIFI_STANDARD_80211n;
    const auto ax = WIFI_STANDARD_80211ax;
    const std::string band = low ? "BAND_2_4GHZ" : high ? "BAND_6GHZ" : "BAND_5GHZ";
    phy.Set("ChannelSettings",
            StringValue("{" + std::to_string(number) + ", " + std::to_string(width) + ", " + band +
                        ", 0}"));
#else
    const auto n = low ? WIFI_STANDARD_80211n_2_4GHZ : WIFI_STANDARD_80211n_5GHZ;
    const auto ax = low    ? WIFI_STANDARD_80211ax_2_4GHZ
                    : high ? WIFI_STANDARD_80211ax_6GHZ
                           : WIFI_STANDARD_80211ax_5GHZ;
    phy.Set("ChannelNumber", UintegerValue(number));
    phy.Set("ChannelWidth", UintegerValue(width));
#endif
    const std::map<std::string, WifiStandard> standards{{"802.11a", WIFI_STANDARD_80211a},
                                                        {"802.11b", WIFI_STANDARD_80211b},
                                                        {"802.11g", WIFI_STANDARD_80211g},
                                                        {"802.11n", n},
                                                        {"802.11ac", WIFI_STANDARD_80211ac},
                                                        {"802.11ax", ax}};
    wifi.SetStandard(standards.at(standard));
}

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_NS3_COMPAT_H
