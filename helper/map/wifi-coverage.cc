// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-coverage.h"

#include "../../model/support/text-file.h"
#include "../wlan/channel-plan.h"
#include "../wlan/speed-test.h"
#include "../wlan/trials.h"

#include "ns3/indoor-channel-error.h"
#include "ns3/wifi-utils.h"

#include <algorithm>

namespace ns3::indoorchannel
{

namespace
{

/// dBm in 20 MHz, from which a preamble holds others back. IEEE Std 802.11-2020, 17.3.10.6.
constexpr double CARRIER_SENSE = -82;

NetworkPlan
PlanAccessPoints(const MapSettings& settings)
{
    std::vector<DeviceRow> rows;
    std::copy_if(settings.devices.begin(),
                 settings.devices.end(),
                 std::back_inserter(rows),
                 [](const DeviceRow& row) { return row.radio.isAccessPoint; });
    return PlanNetwork(rows, *settings.model);
}

DeviceRow
FindClient(const MapSettings& settings)
{
    const std::string& name = settings.client.name;
    DeviceRow client;
    client.source = "the map's client";
    client.name = name;
    const auto listed = std::find_if(settings.devices.begin(),
                                     settings.devices.end(),
                                     [&](const DeviceRow& row) { return row.name == name; });
    if (listed != settings.devices.end())
    {
        client = *listed;
    }
    else
    {
        client.radio = LoadRadio(name);
    }
    if (client.radio.isAccessPoint)
    {
        throw IndoorChannelError("the map's client " + Quote(name) +
                                 " is an access point; name a station, or a radio such as phone");
    }
    return client;
}

/// The client on one access point, and what the others on its channel do to it.
struct Cell
{
    WlanNode station;
    IndoorLink link;
    std::vector<double>
        leaks{}; //!< mW of each other one at the client, for a gain of 1; 0 if silent
    double interferenceAtAp{0}; //!< mW
    double turns{1};            //!< how many share the air
};

/// \param takeTurns whether those that the access point hears wait for it, and it for them
void
AddNeighbours(const MapSettings& settings, const NetworkPlan& plan, bool takeTurns, Cell& cell)
{
    const WlanNode& ap = plan.nodes[*cell.station.ap];
    for (std::size_t i = 0; i < plan.accessPoints; ++i)
    {
        const WlanNode& other = plan.nodes[i];
        const double overlap = GetOverlap(other.channel, cell.station.channel);
        if (&other == &ap || overlap == 0)
        {
            continue;
        }
        IndoorLink between = settings.GetLink(settings.transmitters[i], ap.position);
        between.rx.antenna = cell.link.tx.antenna;
        const double heardDbm =
            GetLinkBudget(other, ap) + IndoorGainToDb(settings.model->GetState(between).meanGain);
        if (takeTurns && heardDbm - RatioToDb(other.channel.width / 20.0) >= CARRIER_SENSE)
        {
            ++cell.turns;
            continue;
        }
        cell.leaks[i] = overlap * DbToRatio(GetLinkBudget(other, cell.station));
        cell.interferenceAtAp += overlap * DbToRatio(heardDbm);
    }
}

void
WarnOfSharedChannel(const NetworkPlan& plan)
{
    for (std::size_t i = 0; i < plan.accessPoints; ++i)
    {
        for (std::size_t j = 0; j < i; ++j)
        {
            if (GetOverlap(plan.nodes[i].channel, plan.nodes[j].channel) > 0)
            {
                PrintWarning(Quote(plan.nodes[j].name) + " and " + Quote(plan.nodes[i].name) +
                             " share a channel. This map is of a speed test while the others are "
                             "idle; --busy shows what is left when they all send");
                return;
            }
        }
    }
}

} // namespace

MapSettings
WithAccessPoints(MapSettings settings)
{
    if (settings.devices.empty())
    {
        return settings;
    }
    if (!settings.transmitters.empty() || settings.txPower || settings.frequency)
    {
        throw IndoorChannelError(
            "a table of devices gives the transmitters, their powers and their "
            "channels; give none of those apart from it");
    }
    const NetworkPlan plan = PlanAccessPoints(settings);
    std::for_each(plan.warnings.begin(), plan.warnings.end(), PrintWarning);
    for (const WlanNode& ap : plan.nodes)
    {
        settings.transmitters.push_back(
            {ap.position, ap.name, ap.antenna, GetRadiatedPower(ap), GetCentre(ap.channel)});
    }
    return settings;
}

void
FindWifiCoverage(const MapSettings& settings,
                 IndoorMapHelper::Quantity quantity,
                 Coverage& coverage)
{
    const bool ofThroughput = quantity == IndoorMapHelper::THROUGHPUT;
    const bool busy = settings.client.othersBusy.value_or(!ofThroughput);
    const NetworkPlan plan = PlanAccessPoints(settings);
    if (ofThroughput && !settings.client.othersBusy)
    {
        WarnOfSharedChannel(plan);
    }
    TrafficSettings traffic = Trials().traffic;
    traffic.tcp = settings.client.tcp;
    traffic.down = settings.client.down;
    auto& samples = coverage.samples;

    // The access points that the client cannot join may still disturb it.
    const auto choices = ListAssociations(FindClient(settings), plan);
    std::vector<std::vector<float>> gains(plan.accessPoints, std::vector<float>(samples.size()));
    std::vector<double> strongest(samples.size());
    std::vector<Cell> cells;
    for (std::size_t ap = 0; ap < plan.accessPoints; ++ap)
    {
        IndoorLink link = settings.GetLink(settings.transmitters[ap], {});
        link.rx.antenna = choices.front().antenna.value_or(link.rx.antenna);
        double budget = 0;
        if (cells.size() < choices.size() && choices[cells.size()].ap == ap)
        {
            const WlanNode& station = choices[cells.size()];
            link.frequency = GetCentre(station.channel);
            budget = DbToRatio(GetLinkBudget(plan.nodes[ap], station));
            cells.push_back({station, link, std::vector<double>(plan.accessPoints)});
        }
        VisitStates(*settings.model, link, samples, [&](std::size_t i, const auto& state) {
            gains[ap][i] = static_cast<float>(state.meanGain);
            if (budget * state.meanGain > strongest[i])
            {
                strongest[i] = budget * state.meanGain;
                samples[i] = {samples[i].position,
                              ap,
                              state.meanGain,
                              std::norm(state.channel),
                              state.rmsDelaySpread};
            }
        });
    }

    for (Cell& cell : cells)
    {
        const WlanNode& station = cell.station;
        const WlanNode& ap = plan.nodes[*station.ap];
        if (busy)
        {
            AddNeighbours(settings, plan, ofThroughput, cell);
        }
        const SpeedTest test(ap, station, traffic);
        const double noise =
            DbToRatio(GetNoiseDbm(traffic.down ? station : ap, station.channel.width));
        const double budgetDb =
            traffic.down ? GetLinkBudget(ap, station) : GetLinkBudget(station, ap);
        for (std::size_t i = 0; i < samples.size(); ++i)
        {
            Coverage::Sample& sample = samples[i];
            if (sample.meanGain == 0)
            {
                sample.sinrDb = IndoorGainToDb(0);
            }
            if (sample.meanGain == 0 || sample.server != *station.ap)
            {
                continue;
            }
            double interference = traffic.down ? 0 : cell.interferenceAtAp;
            for (std::size_t other = 0; traffic.down && other < gains.size(); ++other)
            {
                interference += cell.leaks[other] * gains[other][i];
            }
            cell.link.rx.position = sample.position;
            const auto result = test.Predict(*settings.model, cell.link, 1 + interference / noise);
            sample.sinrDb = budgetDb + RatioToDb(sample.meanGain / (noise + interference));
            sample.rate = result.phyRate;
            sample.throughput = std::min(result.throughput / cell.turns,
                                         station.load.mbps > 0 ? station.load.mbps : HUGE_VAL);
        }
    }
    coverage.hasWifi = true;
    coverage.remarks = {(traffic.down ? "down to " : "up from ") + choices.front().name,
                        busy ? "other access points busy" : "other access points idle"};
}

} // namespace ns3::indoorchannel
