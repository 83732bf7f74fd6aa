// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PHY_ACCESS_H
#define INDOOR_CHANNEL_PHY_ACCESS_H

// All that reaches into WifiPhy's protected members or differs between releases of ns-3's Wi-Fi.

#include "passband.h"

#include "ns3/antenna-model.h"
#include "ns3/interference-helper.h"
#include "ns3/preamble-detection-model.h"
#include "ns3/wifi-phy-state-helper.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-psdu.h"

#include <cstddef>
#include <vector>

namespace ns3
{
class SpectrumPhy;
class WifiNetDevice;
} // namespace ns3

namespace ns3::indoorchannel
{

using Megahertz = decltype(std::declval<WifiPhy>().GetChannelWidth()); //!< ns-3's type of width
using BandPowers = RxPowerWattPerChannelBand; //!< W in each band that the PHY keeps account of
using Band = BandPowers::key_type;            //!< a range of bins; on Yans, bin 0

/// \return the PHY's operating channel, with any gap between its segments
Span GetChannelSpan(const WifiPhy& phy);

/// \return what lies between the two segments of an 80+80 MHz channel; it is empty for any other
Span GetGap(const WifiPhy& phy);

/// \return the channel of one of the PHY's end points, which need not be the one that is in use
Span GetChannelSpan(const SpectrumPhy& endPoint, const WifiPhy& phy);

/// \return the primary channel of a width in MHz, or all the channel if that is no wider
Span GetPrimarySpan(const WifiPhy& phy, double width);

/// \return the AntennaModel of a SpectrumWifiPhy, or null
Ptr<AntennaModel> GetAntennaModel(const WifiPhy& phy);

Ptr<ErrorRateModel> GetErrorRateModel(WifiPhy& phy);

/// \return null if the PHY has none
const Ptr<PreambleDetectionModel>& GetPreambleDetector(const WifiPhy& phy);

/// \return what the PHY calls with each frame that it has received
const RxOkCallback& GetReceiveCallback(const WifiPhy& phy);

/// \return the frame that the PHY is detecting or receiving, or null
Ptr<Event> GetCurrentEvent(WifiPhy& phy);

/// \return when a first portion ends for the PHY, which merges the preambles of an uplink OFDMA
/// frame
Time GetCountedEnd(WifiPhy& phy, const WifiPpdu& ppdu, Time end);

/// The portions of an OFDMA frame, and all senders of an uplink one, share a uid.
bool IsSameFrame(const WifiPpdu& a, const WifiPpdu& b);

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

/// Sets the number of antennas for which ns-3 grants a flat gain, and which it tells error models.
void SetAntennasForGain(WifiPhy& phy, uint8_t antennas);

/// Makes the PHY look again whether the medium is busy, by the threshold for the PPDU if given.
void ReassessChannel(WifiPhy& phy, Ptr<const WifiPpdu> ppdu);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PHY_ACCESS_H
