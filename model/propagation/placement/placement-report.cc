// SPDX-License-Identifier: GPL-2.0-only

#include "placement-report.h"

#include "../../support/indoor-channel-error.h"
#include "../../support/text-file.h"

#include <utility>

namespace ns3::indoorchannel
{
namespace
{

constexpr std::size_t LINES = 5;  // for each fault
constexpr std::size_t NAMES = 20; // in a sum

} // namespace

PlacementReport::PlacementReport(const PlanSpace& space, std::string advice)
    : m_space(space),
      m_advice(std::move(advice))
{
}

PlacementReport::~PlacementReport()
{
    for (const auto& [fault, group] : m_groups)
    {
        if (group.count > LINES)
        {
            const std::size_t more = group.count - LINES;
            PrintWarning(std::to_string(group.count) + " nodes in all are " + fault +
                         "; besides those above: " + Join(group.unsaid, ", ") +
                         (more > NAMES ? " and " + std::to_string(more - NAMES) + " more" : ""));
        }
    }
}

void
PlacementReport::Add(const std::string& name,
                     const Vector& position,
                     const std::string& fault,
                     bool refuse)
{
    const auto describe = [&] {
        return name + " at (" + FormatNumber(position.x, 7) + ", " + FormatNumber(position.y, 7) +
               ", " + FormatNumber(position.z, 7) + ") is " + fault + "; the plan spans " +
               m_space.DescribeBounds();
    };
    if (refuse)
    {
        throw IndoorChannelError(describe() + ". " + m_advice);
    }
    const bool first = m_groups.empty();
    Group& group = m_groups[fault];
    if (++group.count <= LINES)
    {
        PrintWarning(describe() + (first ? ". " + m_advice : "") +
                     (group.count == LINES ? ". Any more of these are summed up at the end." : ""));
    }
    else if (group.unsaid.size() < NAMES)
    {
        group.unsaid.push_back(name);
    }
}

} // namespace ns3::indoorchannel
