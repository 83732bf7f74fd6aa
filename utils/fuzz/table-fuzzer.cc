// SPDX-License-Identifier: GPL-2.0-only

// Any bytes give a table of finite numbers or an IndoorChannelError.

#include "../../model/support/table.h"
#include "scratch-file.h"

#include "ns3/indoor-channel-error.h"

#include <cmath>
#include <cstdlib>

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    using namespace ns3::indoorchannel;
    const ScratchFile file(data, size);
    try
    {
        const Table table(file.GetPath(), {"tx_x", "rx_x|x"}, [](const std::string&) {});
        const std::size_t column = table.FindColumn("time").value_or(table.GetColumn("tx_x"));
        for (std::size_t row = 0; row < table.GetRowCount(); ++row)
        {
            if (!std::isfinite(table.GetNumber(row, column)))
            {
                std::abort();
            }
        }
    }
    catch (const ns3::IndoorChannelError&)
    {
        return 0;
    }
    return 0;
}
