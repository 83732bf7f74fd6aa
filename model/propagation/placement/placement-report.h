// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLACEMENT_REPORT_H
#define INDOOR_CHANNEL_PLACEMENT_REPORT_H

#include "plan-space.h"

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// Tells the user of misplaced nodes: the first few of each fault at once, and the rest in sum.
class PlacementReport
{
  public:
    /**
     * \param space must outlive this
     * \param advice the cure, which goes with the first warning and with every error
     */
    PlacementReport(const PlanSpace& space, std::string advice);

    /// Prints the sums.
    ~PlacementReport();

    PlacementReport(const PlacementReport&) = delete;
    PlacementReport& operator=(const PlacementReport&) = delete;

    /**
     * \param name such as "node 3"
     * \param position in the plan's coordinates
     * \param fault from FindMisplacement
     * \param refuse whether to throw IndoorChannelError in place of the warning
     */
    void Add(const std::string& name,
             const Vector& position,
             const std::string& fault,
             bool refuse);

  private:
    /// The nodes that share a fault.
    struct Group
    {
        std::size_t count{0};
        std::vector<std::string> unsaid; //!< the first names of those that got no line
    };

    const PlanSpace& m_space;
    std::string m_advice;
    std::map<std::string, Group> m_groups; //!< by fault
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLACEMENT_REPORT_H
