// SPDX-License-Identifier: GPL-2.0-only

// Any bytes give a table of finite numbers or an IndoorChannelError, and likewise a survey.

#include "../../model/support/survey-table.h"
#include "scratch-file.h"

#include "ns3/indoor-channel-error.h"

#include <cmath>
#include <cstdlib>

namespace
{

using namespace ns3::indoorchannel;

void
Ignore(const std::string&)
{
}

void
Require(bool holds)
{
    if (!holds)
    {
        std::abort();
    }
}

template <typename Read>
void
Try(Read read)
{
    try
    {
        read();
    }
    catch (const ns3::IndoorChannelError&)
    {
        return;
    }
}

void
ReadAsLinks(const TableText& text)
{
    const Table table(text, {"tx_x", "rx_x|x"}, Ignore);
    const std::size_t column = table.FindColumn("time").value_or(table.GetColumn("tx_x"));
    for (std::size_t row = 0; row < table.GetRowCount(); ++row)
    {
        Require(std::isfinite(table.GetNumber(row, column)));
    }
}

/// Form feeds part the text into sheets. If there are several, the senders are sought among them.
void
ReadAsSurvey(const TableText& text, std::optional<double> height)
{
    std::vector<TableText> sheets;
    for (const auto& part : Split(text.text, '\f'))
    {
        sheets.push_back({std::to_string(sheets.size()), part});
    }
    const SurveyLayout layout{sheets.size() > 1 ? sheets : std::vector<TableText>(), height, 100};
    for (const SurveyEntry& entry : ReadSurveyTable(sheets, layout, Ignore).entries)
    {
        Require(!entry.sender.empty() && entry.level >= -200 && entry.level <= 30);
        Require(std::isfinite(entry.tx[0] + entry.tx[1] + entry.tx[2] + entry.rx[0] + entry.rx[1] +
                              entry.rx[2]));
    }
}

} // namespace

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    const ScratchFile file(data, size);
    Try([&] {
        const TableText text = ReadTableText(file.GetPath(), Ignore);
        Try([&] { ReadAsLinks(text); });
        Try([&] { ReadAsSurvey(text, std::nullopt); });
        Try([&] { ReadAsSurvey(text, 1.2); });
    });
    return 0;
}
