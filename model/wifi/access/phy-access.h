// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PHY_ACCESS_H
#define INDOOR_CHANNEL_PHY_ACCESS_H

// All that reaches into the insides of ns-3's Wi-Fi, or differs between its releases.

#include "passband.h"

#include "ns3/antenna-model.h"
#include "ns3/interference-helper.h"
#include "ns3/preamble-detection-model.h"
#include "ns3/random-variable-stream.h"
#include "ns3/wifi-phy-state-helper.h"
#include "ns3/wifi-phy.h"
#include "ns3/wifi-psdu.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3
{
class SpectrumPhy;
class WifiHelper;
class WifiNetDevice;
class WifiPhyHelper;
class WifiRemoteStationManager;
class YansWifiChannel;
} // namespace ns3

namespace ns3::indoorchannel
{

using Megahertz = decltype(std::declval<WifiPhy>().GetChannelWidth()); //!< ns-3's type of width

/// An operating channel, as ns-3 numbers it.
struct OperatingChannel
{
    std::string standard; //!< what follows "802.11"
    double band;          //!< GHz: 2.4, 5 or 6
    int number;           //!< of its centre
    int width;            //!< MHz
    int primary{0};       //!< which 20 MHz are the primary ones, from the lowest
};

/// \return MHz; the widest channel on which this release carries the standard, or 0 for none
int GetWidestChannel(const std::string& standard);

/// Tunes the devices that the helpers install next.
void Tune(WifiHelper& wifi, WifiPhyHelper& phy, const OperatingChannel& channel);

/// \return the device's PHYs: one, unless it is multi-link
std::vector<Ptr<WifiPhy>> GetPhys(const WifiNetDevice& device);

/// \return the address of the link that the PHY serves now; a multi-link device has one for each
Mac48Address GetLinkAddress(const WifiPhy& phy);

/// Is told of a frame as it begins, and of its power in W, with TxGain.
using TransmissionSink = std::function<void(const WifiConstPsduMap&, const WifiTxVector&, double)>;

void WatchTransmissions(WifiPhy& phy, TransmissionSink sink);

/// For a sink that came too late: tells it of the frame with which the PHY's MAC is opening an
/// exchange, if there is one.
void RecallTransmission(const WifiPhy& phy, double watts, const TransmissionSink& sink);

/// \return the Wi-Fi PHY behind a spectrum channel's end point, or null for another technology
Ptr<WifiPhy> GetWifiPhy(const SpectrumPhy& endPoint);

/// \return the manager of the link that the PHY serves, or null
Ptr<WifiRemoteStationManager> GetRateManager(const WifiPhy& phy);

/// Keeps the PHY's MAC from contending for so long, as a received Duration field would.
void SetNav(const WifiPhy& phy, const Time& duration);

/// Starts the block-acknowledgement agreements that the PHY's MAC has accepted. ns-3.37 waits until
/// its response is acknowledged, and crashes on an aggregate if that acknowledgement is lost.
void StartAcceptedAgreements(const WifiPhy& phy);

/// Where a user's data lie.
struct ResourceUnit
{
    Span band;
    double width; //!< MHz, as ns-3 rounds it for the noise
};

/// \return a user's resource unit in a multi-user frame that the PHY sends
ResourceUnit GetResourceUnit(const WifiPhy& sender, const WifiTxVector& txVector, uint16_t staId);

/// \return which 20 MHz of the frame are left empty, lowest first; none if it is not punctured
std::vector<bool> GetPunctured(const WifiTxVector& txVector);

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

InterferenceHelper& GetInterference(WifiPhy& phy);

/// \return null if the PHY has none
const Ptr<PreambleDetectionModel>& GetPreambleDetector(const WifiPhy& phy);

/// \param rssi as the PHY gives it to its detector \return that of so many times the power
double ScaleDetectorRssi(double rssi, double factor);

/// \return what the PHY calls with each frame that it has received
const RxOkCallback& GetReceiveCallback(const WifiPhy& phy);

/// \return the variable from which the PHY draws the fate of each field and MPDU
Ptr<UniformRandomVariable>& GetOutcomeVariable(WifiPhy& phy);

/// \return the frame that the PHY is detecting or receiving, or null
Ptr<Event> GetCurrentEvent(WifiPhy& phy);

/// \return when a first portion ends for the PHY, which merges the preambles of an uplink OFDMA
/// frame
Time GetCountedEnd(WifiPhy& phy, const WifiPpdu& ppdu, Time end);

/// The portions of an OFDMA frame, and all senders of an uplink one, share a uid.
bool IsSameFrame(const WifiPpdu& a, const WifiPpdu& b);

/// \return whether this is the second of the two signals that an OFDMA frame is sent as
bool IsOfdmaPortion(const WifiPpdu& ppdu);

/// \return W of a frame on Yans, which has one band
double GetYansPower(const Event& event);

/// A signal in the PHY's own record of interference.
struct CountedSignal
{
    Time start;
    Time end;
    double watts;
};

/// \return the signals that end after that time, but for the event, in the primary so many MHz
std::vector<CountedSignal> ListCountedSignals(WifiPhy& phy,
                                              const Event& event,
                                              double width,
                                              const Time& after);

/// \return W of thermal noise and noise figure over the width in MHz
double GetNoise(WifiPhy& phy, double width);

/// \return whether YansWifiChannel hands a signal of this power, before RxGain, to the PHY
bool PassesYansSensitivity(const WifiPhy& phy, double powerDbm, double width);

/// Empties a channel whose PHYs have been disposed of.
void RemovePhys(YansWifiChannel& channel);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PHY_ACCESS_H
