// SPDX-License-Identifier: GPL-2.0-only

#include "node-watch.h"

#include "../../support/text-file.h"
#include "misplacement.h"

#include "ns3/names.h"
#include "ns3/object-factory.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace ns3::indoorchannel
{
namespace
{

constexpr double STRIDE = 0.1;        // m that a moving node covers between checks
constexpr double SAME_CARRIER = 0.02; // relative; under 0.2 dB in free space
constexpr double SAME_BAND = 0.15;    // relative; spans the 5 GHz band

constexpr const char* TRACER_ADVICE =
    "Move it, or shift all nodes with IndoorChannelHelper::Place(offset, antennaHeight); if it is "
    "meant, set ns3::SiteSpecificPropagationLossModel::PlacementCheck to off.";

std::string
GetName(const MobilityModel& mobility)
{
    const auto node = mobility.GetObject<Node>();
    if (!node)
    {
        return "a node";
    }
    const std::string name = Names::FindName(node);
    return "node " + std::to_string(node->GetId()) + (name.empty() ? "" : " " + Quote(name));
}

void
EndWatch(const std::weak_ptr<std::unique_ptr<NodeWatch>>& owner)
{
    if (const auto watch = owner.lock())
    {
        watch->reset();
    }
}

} // namespace

void
NodeWatch::Start(const std::shared_ptr<std::unique_ptr<NodeWatch>>& owner,
                 std::shared_ptr<const FloorPlan> plan,
                 const char* advice)
{
    *owner =
        std::make_unique<NodeWatch>(std::move(plan), advice != nullptr ? advice : TRACER_ADVICE);
    Simulator::ScheduleDestroy(&EndWatch, std::weak_ptr(owner));
}

NodeWatch::NodeWatch(std::shared_ptr<const FloorPlan> plan, const char* advice)
    : m_plan(std::move(plan)),
      m_space(*m_plan),
      m_report(m_space, advice)
{
}

NodeWatch::Record&
NodeWatch::FindOrAdd(const MobilityModel& mobility)
{
    if (m_records.size() >= m_sweepAt)
    {
        for (auto each = m_records.begin(); each != m_records.end();)
        {
            const Record& record = each->second;
            const bool unused = record.node == nullptr && record.mobility->GetReferenceCount() == 1;
            each = unused ? m_records.erase(each) : std::next(each);
        }
        m_recent.fill(nullptr);
        m_sweepAt = std::max(m_sweepAt, 2 * m_records.size());
    }
    Record& record = m_records[&mobility];
    if (!record.mobility)
    {
        record.mobility = Ptr<const MobilityModel>(&mobility);
        record.node = PeekPointer(mobility.GetObject<Node>());
    }
    return record;
}

void
NodeWatch::Judge(Record& record, const Vector& position, bool refuse)
{
    const Vector velocity = record.mobility->GetVelocity();
    const bool moving = velocity.x != 0 || velocity.y != 0 || velocity.z != 0;
    const double x = position.x - record.judged.x;
    const double y = position.y - record.judged.y;
    const double z = position.z - record.judged.z;
    if ((moving && record.isJudged && x * x + y * y + z * z < STRIDE * STRIDE) ||
        !std::isfinite(position.x + position.y + position.z)) // the tracer refuses that
    {
        return;
    }
    if (const auto fault = FindMisplacement(m_space, position, velocity); !fault.empty())
    {
        m_report.Add(GetName(*record.mobility), position, fault, refuse);
        record.reported = true;
        return;
    }
    record.judged = position;
    record.isJudged = true;
    record.wasMoving = moving;
}

void
NodeWatch::FindRadios(Record& record, const PropagationLossModel& model)
{
    record.devices = record.node->GetNDevices();
    record.radios = StaticCast<RadioFinder>(ObjectFactory(WIFI_RADIO_FINDER).Create())
                        ->Find(*record.node, model);
    if (!record.radios.warning.empty() && !std::exchange(m_warnedOfMimo, true))
    {
        PrintWarning(record.radios.warning);
    }
}

double
NodeWatch::ChooseCarrier(Record& sender,
                         Record& receiver,
                         const PropagationLossModel& model,
                         double attribute)
{
    for (Record* record : {&sender, &receiver})
    {
        if (record->node != nullptr && record->node->GetNDevices() != record->devices)
        {
            FindRadios(*record, model);
        }
    }
    const double carrier = sender.radios.getCarrier ? sender.radios.getCarrier() : 0;
    if (carrier == 0 || std::abs(carrier - attribute) <= SAME_CARRIER * attribute)
    {
        return attribute;
    }
    if (attribute == DEFAULT_FREQUENCY)
    {
        return carrier;
    }
    if (std::abs(carrier - attribute) > SAME_BAND * attribute &&
        !std::exchange(m_warnedOfCarrier, true))
    {
        PrintWarning(GetName(*sender.mobility) + " sends at " + FormatNumber(carrier / 1e9) +
                     " GHz, but is traced at " + FormatNumber(attribute / 1e9) +
                     " GHz, the Frequency of its SiteSpecificPropagationLossModel; leave that "
                     "attribute alone, or make the channel with IndoorChannelHelper");
    }
    return attribute;
}

} // namespace ns3::indoorchannel
