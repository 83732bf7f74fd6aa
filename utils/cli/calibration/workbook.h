// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WORKBOOK_H
#define INDOOR_CHANNEL_WORKBOOK_H

#include "../../../model/support/table.h"
#include "../arguments.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * \param path an .xlsx workbook, which the importer's Python unpacks, or else text
 * \param sheet the only one to take, if given
 * \return at least one text: a workbook's sheets that are not empty, or the file's
 */
std::vector<TableText> ReadSheets(const std::string& path, const std::optional<Argument>& sheet);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WORKBOOK_H
