// SPDX-License-Identifier: GPL-2.0-only

#include "network-plan.h"

#include "../../model/support/text.h"
#include "channel-plan.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <set>

namespace ns3::indoorchannel
{

namespace
{

/// s. With many stations each gets less, so that a round ends before ns-3 drops old packets.
constexpr double LONGEST_ROUND = 0.1;

template <typename Enum>
std::optional<Enum>
FindChoice(const DeviceRow& row, const std::string& column, const std::vector<std::string>& names)
{
    const auto found = std::find(names.begin(), names.end(), row.Find(column));
    return found == names.end() ? std::nullopt
                                : std::optional(static_cast<Enum>(found - names.begin()));
}

/// \return the newest standard up to that one which the band has, or "" if it has none
std::string
FitStandard(WifiGeneration newest, double band)
{
    if (band == 6 && newest < WifiGeneration::AX)
    {
        return "";
    }
    const bool older = band < 3 && newest == WifiGeneration::AC;
    return GetGenerationNames()[static_cast<std::size_t>(older ? WifiGeneration::N : newest)];
}

WifiGeneration
GetNewest(const DeviceRow& row, WifiGeneration usual)
{
    return FindChoice<WifiGeneration>(row, "standard", GetGenerationNames())
        .value_or(std::min(usual, row.radio.newest));
}

/// \return GHz, if the row says it or its channel does
std::optional<double>
FindBand(const DeviceRow& row)
{
    const auto number = row.FindNumber("channel");
    const auto band = row.FindNumber("band");
    return band || !number ? band : *number <= 14 ? 2.4 : 5;
}

int
GetWidest(const std::string& standard, double band)
{
    return std::min(GetWidestChannel(standard), band < 3 ? 40 : band == 5 ? 160 : 320);
}

/// \return MHz; the widest channel that is no wider
int
RoundWidthDown(double width)
{
    return 20 << static_cast<int>(std::log2(width / 20));
}

OperatingChannel
TuneAccessPoint(const DeviceRow& row, const std::vector<Neighbour>& neighbours)
{
    const double band = FindBand(row).value_or(5);
    const std::string standard = FitStandard(GetNewest(row, WifiGeneration::AX), band);
    const std::string where = " in the " + FormatNumber(band) + " GHz band";
    if (standard.empty() || row.Find("standard").value_or(standard) != standard)
    {
        row.Fail("standard",
                 "there is no 802.11" + FitStandard(GetNewest(row, WifiGeneration::AX), 5) + where);
    }
    const int widest = GetWidest(standard, band);
    if (widest == 0)
    {
        row.Fail("standard", "802.11be needs a newer ns-3, such as that of utils/run --ns3=pypi");
    }
    const auto given = row.FindNumber("width");
    int width = static_cast<int>(given.value_or(RoundWidthDown(
        std::min<double>({band < 3 ? 20.0 : 80.0, row.radio.maxWidth, 1.0 * widest}))));
    if (width > widest)
    {
        row.Fail("width",
                 "802.11" + standard + " has at most " + std::to_string(widest) + " MHz" + where);
    }
    std::optional<OperatingChannel> channel;
    if (const auto number = row.FindNumber("channel"))
    {
        // Without a width, the number may be the centre of another, or fit only a narrower one.
        for (const int each : {width, 40, 20, 160, 320})
        {
            if (!channel && each <= widest && (each == width || !given))
            {
                channel = FindChannel(band, static_cast<int>(*number), each);
            }
        }
        if (!channel)
        {
            row.Fail("channel",
                     "there is no channel " + FormatNumber(*number) + " of " +
                         std::to_string(width) + " MHz" + where +
                         (row.Find("band") ? "" : "; the column band names another"));
        }
    }
    channel = channel ? channel : ChooseChannel(band, width, row.position, neighbours);
    channel->standard = standard;
    return *channel;
}

/// \return the station's part of the access point's channel, or nothing if it cannot join that
std::optional<OperatingChannel>
TuneStation(const DeviceRow& row, const OperatingChannel& ap)
{
    const auto& names = GetGenerationNames();
    const auto offered = static_cast<WifiGeneration>(
        std::find(names.begin(), names.end(), ap.standard) - names.begin());
    const std::string standard = FitStandard(std::min(GetNewest(row, offered), offered), ap.band);
    const auto number = row.FindNumber("channel");
    if (standard.empty() || row.FindNumber("band").value_or(ap.band) != ap.band ||
        (number && *number != ap.number && *number != GetPrimaryNumber(ap)))
    {
        return std::nullopt;
    }
    const double own = row.FindNumber("width").value_or(row.radio.maxWidth);
    const int width = std::min({RoundWidthDown(own), ap.width, GetWidest(standard, ap.band)});
    OperatingChannel channel =
        width == ap.width ? ap : FindChannel(ap.band, GetPrimaryNumber(ap), width).value();
    channel.standard = standard;
    return channel;
}

bool
HasPatternFile(const DeviceRow& row)
{
    return IsPatternFile(row.Find("antenna").value_or(""));
}

WlanNode
MakeNode(const DeviceRow& row)
{
    WlanNode node;
    node.name = row.name;
    node.position = row.position;
    node.combining = FindChoice<Combining>(row, "combining", GetCombiningNames());
    node.antenna = row.FindAntenna();
    if (HasPatternFile(row))
    {
        node.bearing =
            (row.FindNumber("azimuth").value_or(0) + 90) * M_PI / 180; // across its front
    }
    node.load.mbps = row.FindNumber("load_mbps").value_or(0);
    RadioSetup& radio = node.radio.emplace(RadioSetup{row.radio});
    radio.profile.antennas =
        static_cast<unsigned>(row.FindNumber("antennas").value_or(row.radio.antennas));
    radio.profile.beamforming =
        row.Find("beamforming").value_or(row.radio.beamforming ? "yes" : "no") == "yes";
    radio.powerDbm = row.FindNumber("power_dbm");
    // The other schemes make one signal of the antennas, and cannot separate streams.
    const Combining scheme = node.combining.value_or(Combining::MRC);
    const bool separates = scheme == Combining::MRC || scheme == Combining::MMSE;
    radio.streams = static_cast<unsigned>(row.FindNumber("streams").value_or(separates ? 0 : 1));
    if (radio.streams > (separates ? radio.profile.antennas : 1))
    {
        row.Fail("streams",
                 separates ? "there must be an antenna for each"
                           : *row.Find("combining") + " receives one stream; use mrc or mmse");
    }
    return node;
}

/// \return dB; the mean over the node's antennas of their efficiency and the hand's loss
double
GetAntennaGain(const WlanNode& node)
{
    const RadioProfile& radio = node.radio->profile;
    double sum = 0;
    for (std::size_t i = 0; i < radio.antennas; ++i)
    {
        sum += radio.handLossDb.empty() ? 1
                                        : DbToRatio(-radio.handLossDb[i % radio.handLossDb.size()]);
    }
    return radio.efficiencyDb + RatioToDb(sum / radio.antennas);
}

void
CheckNames(const std::vector<DeviceRow>& rows)
{
    std::set<std::string> names;
    for (const DeviceRow& row : rows)
    {
        if (row.name.empty() || !names.insert(row.name).second)
        {
            row.Fail("name", row.name.empty() ? "is empty" : Quote(row.name) + " is there twice");
        }
    }
}

void
AddAccessPoints(const std::vector<DeviceRow>& rows, NetworkPlan& plan)
{
    std::vector<const DeviceRow*> aps;
    for (const DeviceRow& row : rows)
    {
        if (!row.radio.isAccessPoint)
        {
            continue;
        }
        if (row.Find("ap").value_or(row.name) != row.name)
        {
            row.Fail("ap", "an access point joins no other; leave this empty");
        }
        aps.push_back(&row);
        plan.nodes.push_back(MakeNode(row));
    }
    plan.accessPoints = aps.size();
    // Those with a channel of their own go first, so that the others can keep clear of them.
    std::vector<Neighbour> neighbours;
    for (const bool given : {true, false})
    {
        for (std::size_t i = 0; i < aps.size(); ++i)
        {
            if (aps[i]->Find("channel").has_value() == given)
            {
                plan.nodes[i].channel = TuneAccessPoint(*aps[i], neighbours);
                neighbours.push_back({aps[i]->position, plan.nodes[i].channel});
            }
        }
    }
}

/// \return what the station offers: its own load, else its access point's, within both hosts'
/// limits
FlowLoad
ChooseLoad(const WlanNode& station, const WlanNode& ap)
{
    const double ceiling = std::min(station.radio->profile.maxMbps.value_or(INFINITY),
                                    ap.radio->profile.maxMbps.value_or(INFINITY));
    const double asked = station.load.mbps > 0 ? station.load.mbps
                         : ap.load.mbps > 0    ? ap.load.mbps
                                               : HUGE_VAL;
    FlowLoad load;
    load.mbps = std::isfinite(std::min(asked, ceiling)) ? std::min(asked, ceiling) : 0;
    load.isCeiling = ceiling < asked;
    load.fairQueue = true;
    return load;
}

/// \return what is allowed in a row, but will not do what its writer hopes
std::vector<std::string>
FindDoubts(const DeviceRow& row, const WlanNode& node)
{
    std::vector<std::string> doubts;
    const RadioSetup& radio = *node.radio;
    if (auto illegal = CheckLegalPower(radio, GetCentre(node.channel), node.channel.width);
        !illegal.empty())
    {
        doubts.push_back(std::move(illegal));
    }
    if (!HasPatternFile(row) &&
        (row.Find("azimuth") || row.Find("downtilt") || row.Find("gain_dbi")))
    {
        doubts.emplace_back("azimuth, downtilt and gain_dbi need a pattern's file in the column "
                            "antenna, so they are not used");
    }
    if (!node.ap && radio.profile.antennas > row.radio.antennas && !row.radio.beamforming &&
        !row.Find("beamforming"))
    {
        doubts.emplace_back("further antennas gain little downwards unless they steer; give the "
                            "column beamforming a yes, or a no to be rid of this warning");
    }
    return doubts;
}

} // namespace

double
GetRadiatedPower(const WlanNode& node)
{
    return GetSentPower(*node.radio, GetCentre(node.channel), node.channel.width) +
           GetAntennaGain(node);
}

double
GetLinkBudget(const WlanNode& sender, const WlanNode& receiver)
{
    return GetRadiatedPower(sender) + GetAntennaGain(receiver);
}

double
NetworkPlan::GetMeanRssi(std::size_t station, bool down) const
{
    const WlanNode& own = nodes[accessPoints + station];
    const WlanNode& ap = nodes[*own.ap];
    return gainsDb[station] + (down ? GetLinkBudget(ap, own) : GetLinkBudget(own, ap));
}

std::vector<WlanNode>
ListAssociations(const DeviceRow& row, const NetworkPlan& plan)
{
    const auto named = row.Find("ap");
    const WlanNode alone = MakeNode(row);
    std::vector<WlanNode> choices;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < plan.accessPoints; ++i)
    {
        const WlanNode& ap = plan.nodes[i];
        names.push_back(ap.name);
        const auto channel = TuneStation(row, ap.channel);
        if (channel && named.value_or(ap.name) == ap.name)
        {
            WlanNode& station = choices.emplace_back(alone);
            station.ap = i;
            station.channel = *channel;
            station.load = ChooseLoad(alone, ap);
        }
    }
    if (named && std::find(names.begin(), names.end(), *named) == names.end())
    {
        row.Fail("ap", Quote(*named) + " is no access point" + SuggestName(*named, names));
    }
    if (choices.empty())
    {
        row.Fail(row.Find("channel") ? "channel"
                 : row.Find("band")  ? "band"
                                     : "standard",
                 (named ? Quote(*named) + " is not" : "no access point is") +
                     " on a channel that this station can use");
    }
    return choices;
}

IndoorLink
GetDownlink(const SiteSpecificPropagationLossModel& model,
            const WlanNode& ap,
            const WlanNode& station)
{
    // The blank link's positions are the model's Offset and AntennaHeight.
    const auto origin = CreateObject<ConstantPositionMobilityModel>();
    const IndoorLink blank = model.GetLink(origin, origin);
    return {{blank.tx.position + ap.position, ap.antenna.value_or(blank.tx.antenna)},
            {blank.rx.position + station.position, station.antenna.value_or(blank.rx.antenna)},
            GetCentre(station.channel)};
}

NetworkPlan
PlanNetwork(const std::vector<DeviceRow>& rows, const SiteSpecificPropagationLossModel& model)
{
    CheckNames(rows);
    NetworkPlan plan;
    AddAccessPoints(rows, plan);
    if (plan.accessPoints == 0)
    {
        throw IndoorChannelError("there is no access point: give a device the radio access-point");
    }
    std::vector<std::vector<WlanNode>> stations;
    std::vector<IndoorLink> links;
    for (const DeviceRow& row : rows)
    {
        if (!row.radio.isAccessPoint)
        {
            for (const WlanNode& choice : stations.emplace_back(ListAssociations(row, plan)))
            {
                links.push_back(GetDownlink(model, plan.nodes[*choice.ap], choice));
            }
        }
    }
    const auto states = model.GetStates(links);
    auto state = states.begin();
    for (const auto& choices : stations)
    {
        const WlanNode* best = &choices.front();
        double strongest = -HUGE_VAL;
        double& gainDb = plan.gainsDb.emplace_back();
        for (const WlanNode& choice : choices)
        {
            const double own = IndoorGainToDb(state++->meanGain);
            if (const double level = GetLinkBudget(plan.nodes[*choice.ap], choice) + own;
                level > strongest)
            {
                strongest = level;
                gainDb = own;
                best = &choice;
            }
        }
        plan.nodes.push_back(*best);
    }
    std::size_t ap = 0;
    std::size_t station = plan.accessPoints;
    for (const DeviceRow& row : rows)
    {
        for (const auto& doubt :
             FindDoubts(row, plan.nodes[row.radio.isAccessPoint ? ap++ : station++]))
        {
            plan.warnings.push_back(Quote(row.name) + ": " + doubt);
        }
    }
    return plan;
}

void
ShareAirtime(std::vector<WlanNode>& nodes)
{
    std::vector<double> stations(nodes.size());
    for (const WlanNode& node : nodes)
    {
        stations[node.ap.value_or(0)] += node.ap && node.load.mbps == 0 ? 1 : 0;
    }
    for (WlanNode& node : nodes)
    {
        node.load.airtime =
            std::min(QUEUED_AIRTIME, LONGEST_ROUND / std::max(stations[node.ap.value_or(0)], 1.0));
    }
}

} // namespace ns3::indoorchannel
