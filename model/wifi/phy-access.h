// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PHY_ACCESS_H
#define INDOOR_CHANNEL_PHY_ACCESS_H

// All that reaches into WifiPhy's protected members or differs between releases of ns-3's Wi-Fi.

#include "ns3/interference-helper.h"
#include "ns3/wifi-phy.h"

#include <cstddef>
#include <vector>

namespace ns3
{
class SpectrumPhy;
class WifiNetDevice;
} // namespace ns3

namespace ns3::indoorchannel
{

using BandPowers = RxPowerWattPerChannelBand; //!< W in each band that the PHY keeps account of
using Band = BandPowers::key_type;            //!< a range of bins; on Yans, bin 0

/// \return the device's PHYs: one, unless it is multi-link
std::vector<Ptr<WifiPhy>> GetPhys(const WifiNetDevice& device);

/// \return the Wi-Fi PHY behind a spectrum channel's end point, or null for another technology
Ptr<WifiPhy> GetWifiPhy(const SpectrumPhy& endPoint);

/// \return the frame that the PHY is detecting or receiving, or null
Ptr<Event> GetCurrentEvent(WifiPhy& phy);

/// \return when the signal ends for the PHY, which merges the preambles of an uplink OFDMA frame
Time GetCountedEnd(WifiPhy& phy, const WifiPpdu& ppdu, Time end);

/// \return whether this is the second of the two signals that an OFDMA frame is sent as
bool IsOfdmaPortion(const WifiPpdu& ppdu);

/// \return the event's power in each band
const BandPowers& GetBandPowers(const Event& event);

/// \return the band in which the PHY measures the event's preamble, given its width in MHz
Band GetMeasurementBand(WifiPhy& phy, const Event& event, double width);

/// \return the sum of the values that lie in the band; the first value is that of firstBin
double SumOverBand(const Band& band, const std::vector<double>& values, std::size_t firstBin);

/// \return W of thermal noise and noise figure over the width in MHz
double GetNoise(WifiPhy& phy, double width);

/// \return whether YansWifiChannel hands a signal of this power, before RxGain, to the PHY
bool PassesYansSensitivity(const WifiPhy& phy, double powerDbm, double width);

/// Adds interference, which may be negative, from now until a signal that the PHY counts ends.
void AddInterference(WifiPhy& phy, Time end, const BandPowers& powers);

/// Makes the PHY keep the record of signals that a reception in progress is judged by.
void KeepInterferenceHistory(WifiPhy& phy);

/// Removes the flat gain that ns-3 grants for the Antennas attribute.
void RemoveAntennaGain(WifiPhy& phy);

/// Makes the PHY look again whether the medium is busy, by the threshold for the PPDU if given.
void ReassessChannel(WifiPhy& phy, Ptr<const WifiPpdu> ppdu);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PHY_ACCESS_H
