// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINK_TABLE_H
#define INDOOR_CHANNEL_LINK_TABLE_H

#include "../../model/support/table.h"

#include "ns3/site-specific-propagation-loss-model.h"

#include <map>

namespace ns3::indoorchannel
{

/// A table with a link on each row: tx_x, tx_y, tx_z, rx_x, rx_y, rx_z and perhaps time.
class LinkTable : public Table
{
  public:
    /**
     * \param path the file, or "-" for the standard input
     * \param blank gives the links their antennas and frequency
     * \param more other columns that must be there
     */
    LinkTable(const std::string& path, const IndoorLink& blank, std::vector<std::string> more = {});

    /// \return each row's link
    const std::vector<IndoorLink>& GetLinks() const;

    /// Reports the ends that are misplaced in the model's plan, as its PlacementCheck asks.
    void CheckPlacement(const SiteSpecificPropagationLossModel& model) const;

    /// \return the header of a copy with more columns; one that is in their way is renamed
    std::vector<std::string> ExtendHeader(const std::vector<std::string>& added) const;

    /// \return a row of that copy; the link's numbers have decimal points, the rest is as written
    std::vector<std::string> ExtendRow(std::size_t row,
                                       const std::vector<std::string>& added) const;

  private:
    std::map<std::size_t, std::string> m_names; //!< of the columns that the links come from
    std::vector<IndoorLink> m_links;            //!< one for each row
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINK_TABLE_H
