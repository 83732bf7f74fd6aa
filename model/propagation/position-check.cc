// SPDX-License-Identifier: GPL-2.0-only

#include "position-check.h"

#include "placement/misplacement.h"

#include "ns3/string.h"

namespace ns3::indoorchannel
{

PositionCheck::PositionCheck(const SiteSpecificPropagationLossModel& model)
    : m_space(model.GetFloorPlan()),
      m_report(m_space,
               "If that is meant, give --placement-check=off, or set PlacementCheck to off.")
{
    StringValue mode;
    model.GetAttribute("PlacementCheck", mode);
    m_mode = mode.Get();
}

void
PositionCheck::Check(const std::string& name, const Vector& position)
{
    const std::string fault = m_mode == "off" ? "" : FindMisplacement(m_space, position);
    if (!fault.empty() && m_reported.emplace(position.x, position.y, position.z).second)
    {
        m_report.Add(name, position, fault, m_mode == "error");
    }
}

} // namespace ns3::indoorchannel
