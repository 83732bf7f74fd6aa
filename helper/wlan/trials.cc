// SPDX-License-Identifier: GPL-2.0-only

#include "trials.h"

#include "../../model/cache/parallel.h"
#include "../../model/propagation/model-access.h"
#include "../../model/propagation/position-check.h"
#include "../../model/support/text-file.h"
#include "station-trial.h"

#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/node-list.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <set>

namespace ns3::indoorchannel
{

namespace
{

constexpr int UDP_IP_HEADERS = 28; // bytes

/// s. One round of turns on the air, so that every flow is in its stride.
constexpr double WARM_UP = 0.1;

/// \return the nodes of one simulation: all, or one station and its access point
std::vector<WlanNode>
SelectNodes(const NetworkPlan& plan, std::optional<std::size_t> station)
{
    std::vector<WlanNode> nodes = plan.nodes;
    if (station)
    {
        const WlanNode& own = plan.nodes[plan.accessPoints + *station];
        nodes = {plan.nodes[*own.ap], own};
        nodes.back().ap = 0;
    }
    ShareAirtime(nodes);
    return nodes;
}

IndoorWlanHelper::Result
Summarise(const std::vector<StationRun>& runs, double meanRssiDbm)
{
    const auto collect = [&](double StationRun::*figure) {
        std::vector<double> samples(runs.size());
        std::transform(runs.begin(), runs.end(), samples.begin(), std::mem_fn(figure));
        return samples;
    };
    const auto getMean = [&](double StationRun::*figure, double otherwise) {
        const double mean = EstimateMean(collect(figure)).mean;
        return std::isnan(mean) ? otherwise : mean;
    };
    IndoorWlanHelper::Result result;
    result.runs = collect(&StationRun::mbps);
    const Estimate throughput = EstimateMean(result.runs);
    result.mbps = throughput.mean;
    result.mbpsError = throughput.error;
    result.rssiDbm = getMean(&StationRun::rssiDbm, meanRssiDbm);
    result.phyRateMbps = getMean(&StationRun::phyRateMbps, 0);
    result.streams = getMean(&StationRun::streams, 0);
    result.loss = getMean(&StationRun::loss, NAN);
    result.delayMs = getMean(&StationRun::delayMs, NAN);
    std::size_t dead = 0;
    for (const StationRun& run : runs)
    {
        dead += run.reason.empty() ? 0 : 1;
        result.reason = run.reason.empty() ? result.reason : run.reason;
    }
    if (dead > 0 && dead < runs.size())
    {
        result.reason.insert(0,
                             "in " + std::to_string(dead) + " of " + std::to_string(runs.size()) +
                                 " runs, ");
    }
    return result;
}

} // namespace

Trials::Trials()
{
    traffic.tcp = true;
    traffic.headerBytes = UDP_IP_HEADERS;
    traffic.warmUp = WARM_UP;
}

std::vector<NetworkPlan>
PlanVariants(const std::vector<std::vector<DeviceRow>>& variants,
             const SiteSpecificPropagationLossModel& model)
{
    VectorValue offset;
    DoubleValue height;
    model.GetAttribute("Offset", offset);
    model.GetAttribute("AntennaHeight", height);
    PositionCheck places(model);
    std::vector<NetworkPlan> plans;
    std::set<std::string> warned;
    for (const auto& rows : variants)
    {
        plans.push_back(PlanNetwork(rows, model));
        for (const WlanNode& node : plans.back().nodes)
        {
            places.Check(Quote(node.name),
                         node.position + offset.Get() + Vector(0, 0, height.Get()));
        }
        for (const std::string& warning : plans.back().warnings)
        {
            if (warned.insert(warning).second)
            {
                PrintWarning(warning);
            }
        }
    }
    return plans;
}

WlanResults
SimulatePlans(const std::vector<NetworkPlan>& plans,
              const Trials& trials,
              const IndoorChannelHelper& indoor)
{
    const auto model = indoor.GetLossModel();
    if (NodeList::GetNNodes() > 0 || !ModelAccess::JudgesEachTone(*model))
    {
        throw IndoorChannelError(
            NodeList::GetNNodes() > 0
                ? "IndoorWlanHelper makes its own nodes: call Simulator::Destroy before Run"
                : "real radios need each tone's SINR: set Receiver to per-tone");
    }
    const std::size_t stations = plans.front().gainsDb.size();
    const std::size_t parts = trials.oneAtATime ? stations : 1;
    UintegerValue threads;
    model->GetAttribute("Threads", threads);
    // No two values of RngRun share a run.
    const uint64_t firstRun = RngSeedManager::GetRun() * trials.runs;
    const auto outcomes = RunInProcesses(
        plans.size() * trials.runs * parts,
        CountThreads(threads.Get()),
        [&](std::size_t task) {
            // The other processes fill the cores, and the positions have been checked.
            model->SetAttribute("Threads", UintegerValue(1));
            model->SetAttribute("PlacementCheck", StringValue("off"));
            RngSeedManager::SetRun(firstRun + task / parts % trials.runs);
            model->AssignStreams(0);
            if (trials.crowd > 0)
            {
                IndoorChannelHelper(model).AddCrowd(trials.crowd);
            }
            const auto station = trials.oneAtATime ? std::optional(task % parts) : std::nullopt;
            return SimulateStations(SelectNodes(plans[task / parts / trials.runs], station),
                                    trials.traffic,
                                    indoor);
        });

    WlanResults results;
    auto outcome = outcomes.begin();
    for (const NetworkPlan& plan : plans)
    {
        std::vector<std::vector<StationRun>> runs(stations);
        for (std::size_t next = 0; next < trials.runs * stations;)
        {
            for (const StationRun& run : UnpackStations(*outcome++))
            {
                runs[next++ % stations].push_back(run);
            }
        }
        for (std::size_t i = 0; i < stations; ++i)
        {
            const WlanNode& node = plan.nodes[plan.accessPoints + i];
            auto& result =
                results.emplace_back(Summarise(runs[i], plan.GetMeanRssi(i, trials.traffic.down)));
            result.name = node.name;
            result.ap = plan.nodes[*node.ap].name;
            result.position = node.position;
        }
    }
    return results;
}

} // namespace ns3::indoorchannel
