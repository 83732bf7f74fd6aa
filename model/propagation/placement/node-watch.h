// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_NODE_WATCH_H
#define INDOOR_CHANNEL_NODE_WATCH_H

#include "direct-radios.h"
#include "placement-report.h"

#include "ns3/mobility-model.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <unordered_map>

namespace ns3::indoorchannel
{

/// What a loss model knows of the nodes of one simulation: where they stand, and their radios.
class NodeWatch
{
  public:
    /// What is known of one mobility model.
    struct Record
    {
        Ptr<const MobilityModel> mobility; //!< held, so that no other takes its address
        const Node* node{nullptr};         //!< null if it belongs to none
        Vector judged;                     //!< the last position that was found to be good
        bool isJudged{false};
        bool wasMoving{false}; //!< when it was judged
        bool reported{false};
        uint32_t devices{0}; //!< that the node had when its radios were found
        DirectRadios radios;
    };

    /**
     * \param owner is set to a new watch, which Simulator::Destroy ends along with the nodes
     * \param plan the building
     * \param advice the cure for a misplaced node; null for that of the ray tracer
     */
    static void Start(const std::shared_ptr<std::unique_ptr<NodeWatch>>& owner,
                      std::shared_ptr<const FloorPlan> plan,
                      const char* advice = nullptr);

    NodeWatch(std::shared_ptr<const FloorPlan> plan, const char* advice);

    Record& Find(const MobilityModel& mobility)
    {
        // Fibonacci hashing; the map behind costs a division.
        const uint64_t address = reinterpret_cast<uintptr_t>(&mobility);
        Record*& recent = m_recent[address * 0x9E3779B97F4A7C15U >> (64U - RECENT_BITS)];
        if (recent == nullptr || PeekPointer(recent->mobility) != &mobility)
        {
            recent = &FindOrAdd(mobility);
        }
        return *recent;
    }

    /// Reports a node that is misplaced: once, or each time if `refuse` makes it an error.
    void CheckPlace(Record& record, const Vector& position, bool refuse)
    {
        const Vector& judged = record.judged;
        const bool same = record.isJudged && !record.wasMoving && position.x == judged.x &&
                          position.y == judged.y && position.z == judged.z;
        if (!same && (refuse || !record.reported))
        {
            Judge(record, position, refuse);
        }
    }

    /// \return Hz at which to trace from the sender, given the model's Frequency attribute
    double ChooseCarrier(Record& sender,
                         Record& receiver,
                         const PropagationLossModel& model,
                         double attribute);

  private:
    static constexpr unsigned RECENT_BITS = 11;

    Record& FindOrAdd(const MobilityModel& mobility);
    void Judge(Record& record, const Vector& position, bool refuse);
    void FindRadios(Record& record, const PropagationLossModel& model);

    std::shared_ptr<const FloorPlan> m_plan;
    PlanSpace m_space;
    PlacementReport m_report;
    std::unordered_map<const MobilityModel*, Record> m_records;
    std::array<Record*, 1U << RECENT_BITS> m_recent{};
    std::size_t m_sweepAt{1024}; //!< records; then those that nobody else holds are dropped
    bool m_warnedOfMimo{false};
    bool m_warnedOfCarrier{false};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_NODE_WATCH_H
