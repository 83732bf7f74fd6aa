// SPDX-License-Identifier: GPL-2.0-only

#include "station-trial.h"

#include "../../model/support/text.h"

#include "ns3/spectrum-wifi-helper.h"
#include "ns3/sta-wifi-mac.h"

#include <algorithm>
#include <sstream>

namespace ns3::indoorchannel
{

namespace
{

constexpr std::size_t FIGURES = 6; // the numbers of a StationRun

/// s at the end of a run, in which the losses of links that carry nothing are explained.
constexpr double LAST_LOOK = 0.1;

/// Listens to the radios of a network, for the stations' levels and for why links are dead.
class LinkWatch
{
  public:
    LinkWatch(const std::vector<WlanNode>& nodes,
              const WlanNetwork& network,
              const TrafficSettings& traffic)
        : m_nodes(nodes),
          m_devices(network.GetDevices()),
          m_flows(network.GetFlows()),
          m_down(traffic.down),
          m_links(nodes.size())
    {
        for (std::size_t i = 0; i < nodes.size(); ++i)
        {
            GetAntennas(i)->TraceConnectWithoutContext("Reception",
                                                       MakeBoundCallback(&NoteLevel, this, i));
            Explain(i, true);
        }
        // Explaining every loss in a busy network would take longer than simulating it.
        Simulator::Schedule(Seconds(TrafficSettings::START - traffic.warmUp),
                            &LinkWatch::StopExplaining,
                            this);
        Simulator::Schedule(Seconds(TrafficSettings::START +
                                    std::max(traffic.seconds - LAST_LOOK, traffic.seconds / 2)),
                            &LinkWatch::ExplainSilentLinks,
                            this);
    }

    /// \return dBm; the mean over the data frames that were detected
    double GetRssi(std::size_t station) const
    {
        return m_links[station].levels / m_links[station].frames;
    }

    std::string GetReason(std::size_t station) const
    {
        const std::string& ap = m_nodes[*m_nodes[station].ap].name;
        const auto device = DynamicCast<WifiNetDevice>(m_devices.Get(station));
        const bool joined = DynamicCast<StaWifiMac>(device->GetMac())->IsAssociated();
        const std::string& loss = m_links[station].lastLoss;
        return (joined ? "no data got through" : "could not join " + ap) +
               (!loss.empty()              ? ": " + loss
                : joined                   ? ": it had no turn on the air; try more seconds"
                : m_links[station].heardAp ? ", which cannot hear it"
                                           : ", which is too weak to be heard");
    }

  private:
    /// What is known of a station's link.
    struct Link
    {
        double levels{0}; //!< dBm, summed
        double frames{0};
        bool heardAp{false};
        std::string lastLoss;
    };

    Ptr<AntennaDiversity> GetAntennas(std::size_t node) const
    {
        return DynamicCast<WifiNetDevice>(m_devices.Get(node))
            ->GetPhy()
            ->GetObject<AntennaDiversity>();
    }

    /// \return the station whose link the frame is on, if it is for the receiver or for all
    std::optional<std::size_t> FindLink(std::size_t receiver,
                                        std::size_t sender,
                                        const WifiPpdu& frame) const
    {
        if (m_nodes[receiver].ap != sender && m_nodes[sender].ap != receiver)
        {
            return std::nullopt;
        }
        const Mac48Address to = frame.GetPsdu()->GetAddr1();
        const bool isOwn = to.IsGroup() || to == m_devices.Get(receiver)->GetAddress();
        return isOwn ? std::optional(std::max(receiver, sender)) : std::nullopt;
    }

    static void NoteLevel(LinkWatch* self, std::size_t receiver, const DiversityReception& frame)
    {
        if (const auto station = self->FindLink(receiver, frame.sender, *frame.ppdu))
        {
            Link& link = self->m_links[*station];
            link.heardAp = link.heardAp || *station == receiver;
            if ((*station == receiver) == self->m_down &&
                frame.ppdu->GetPsdu()->GetHeader(0).HasData() &&
                Simulator::Now() >= Seconds(TrafficSettings::START))
            {
                link.levels += frame.rssiDbm;
                ++link.frames;
            }
        }
    }

    static void NoteLoss(LinkWatch* self, std::size_t receiver, const FrameLoss& loss)
    {
        const auto station = self->FindLink(receiver, loss.sender, *loss.ppdu);
        if (!station)
        {
            return;
        }
        std::ostringstream sentence;
        sentence << loss;
        std::string text = sentence.str();
        const auto rename = [&](std::size_t at, uint32_t node) {
            text.replace(at, ("node " + std::to_string(node)).size(), self->m_nodes[node].name);
        };
        if (loss.interferer)
        {
            rename(text.rfind("node "), *loss.interferer);
        }
        rename(text.find("node "), loss.sender);
        self->m_links[*station].lastLoss = text;
    }

    void Explain(std::size_t node, bool on)
    {
        const auto sink = MakeBoundCallback(&NoteLoss, this, node);
        GetAntennas(node)->TraceDisconnectWithoutContext("FrameLoss", sink);
        if (on)
        {
            GetAntennas(node)->TraceConnectWithoutContext("FrameLoss", sink);
        }
    }

    void StopExplaining()
    {
        for (std::size_t i = 0; i < m_nodes.size(); ++i)
        {
            Explain(i, false);
        }
    }

    void ExplainSilentLinks()
    {
        for (const auto& flow : m_flows)
        {
            if (flow->GetTally().packets == 0)
            {
                Explain(flow->from->GetNode()->GetId(), true);
                Explain(flow->to->GetNode()->GetId(), true);
            }
        }
    }

    const std::vector<WlanNode>& m_nodes; //!< a node's index is its id
    const NetDeviceContainer& m_devices;
    const std::vector<std::unique_ptr<Flow>>& m_flows;
    bool m_down;
    std::vector<Link> m_links; //!< by node
};

} // namespace

Outcome
SimulateStations(const std::vector<WlanNode>& nodes,
                 const TrafficSettings& traffic,
                 const IndoorChannelHelper& indoor)
{
    SpectrumWifiPhyHelper phy;
    phy.SetChannel(indoor.CreateSpectrumChannel());
    WifiHelper wifi;
    wifi.SetRemoteStationManager("ns3::EffectiveSinrWifiManager");
    WlanNetwork network(nodes, traffic, wifi, phy, indoor.GetLossModel());
    LinkWatch watch(nodes, network, traffic);
    Outcome outcome;
    std::size_t station = nodes.size() - network.GetFlows().size();
    network.Run();
    for (const auto& flow : network.GetFlows())
    {
        const FlowTally& tally = flow->GetTally();
        outcome.numbers.insert(outcome.numbers.end(),
                               {tally.bits / 1e6 / traffic.seconds,
                                watch.GetRssi(station),
                                tally.rate / 1e6 / tally.packets,
                                tally.streams / tally.packets,
                                tally.packets > 0 ? tally.lost / (tally.lost + tally.packets) : 1,
                                1e3 * tally.delay / tally.packets});
        outcome.text += (tally.packets > 0 ? "" : watch.GetReason(station)) + '\0';
        ++station;
    }
    return outcome;
}

std::vector<StationRun>
UnpackStations(const Outcome& outcome)
{
    const auto reasons = Split(outcome.text, '\0');
    std::vector<StationRun> stations;
    for (std::size_t i = 0; i < outcome.numbers.size() / FIGURES; ++i)
    {
        const double* n = &outcome.numbers[i * FIGURES];
        StationRun& run = stations.emplace_back();
        for (double* figure :
             {&run.mbps, &run.rssiDbm, &run.phyRateMbps, &run.streams, &run.loss, &run.delayMs})
        {
            *figure = *n++;
        }
        run.reason = reasons.at(i);
    }
    return stations;
}

} // namespace ns3::indoorchannel
