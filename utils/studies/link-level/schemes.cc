// SPDX-License-Identifier: GPL-2.0-only

#include "schemes.h"

#include "../../../model/wifi/access/awgn-curve.h"
#include "../../../model/wifi/access/frame-format.h"
#include "coded-link.h"

#if INDOOR_CHANNEL_NS3_MINOR >= 37
#include "ns3/eht-phy.h"
#endif
#include "ns3/he-phy.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/table-based-error-rate-model.h"
#include "ns3/wifi-tx-vector.h"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace ns3::linklevel
{

std::string
Scheme::GetCodeName() const
{
    return mcs.ldpc ? "ldpc" : "bcc";
}

bool
Scheme::HasTable() const
{
    return name != "9M" && mcs.bitsPerTone <= (mcs.ldpc ? 10U : 8U);
}

WifiMode
Scheme::GetMode() const
{
    if (name == "9M")
    {
        return OfdmPhy::GetOfdmRate9Mbps();
    }
    const int index = std::stoi(name);
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    return index < 12 ? HePhy::GetHeMcs(index) : EhtPhy::GetEhtMcs(index);
#else
    return HePhy::GetHeMcs(index);
#endif
}

bool
Scheme::IsLegal() const
{
    if (INDOOR_CHANNEL_NS3_MINOR < 37 && mcs.bitsPerTone > 10)
    {
        return false; // such a release has no mode for it
    }
    return name == "9M" ? !mcs.ldpc
                        : mcs.ldpc == indoorchannel::UsesLdpc(GetMode(), 20, 1, mcs.ldpc);
}

double
Scheme::GetCurveLoss(double snrDb, std::size_t bytes) const
{
    static const indoorchannel::AwgnCurve curve(CreateObject<TableBasedErrorRateModel>());
    WifiTxVector vector;
    vector.SetMode(GetMode());
    vector.SetChannelWidth(20);
    return 1 - curve.GetSuccessRate({GetMode(), vector, 8 * bytes}, mcs.ldpc, FromDb(snrDb));
}

double
Scheme::GetCurveThreshold(std::size_t bytes) const
{
    return SolveForPower([&](double snrDb) { return 0.1 - GetCurveLoss(snrDb, bytes); });
}

std::vector<Scheme>
GetSchemes(const std::string& names)
{
    const auto bcc = [](const char* name, unsigned bitsPerTone, double codeRate) {
        return Scheme{name, {bitsPerTone, codeRate, false, 1}};
    };
    const std::vector<Scheme> all{
        bcc("0", 1, 1 / 2.0),
        bcc("9M", 1, 3 / 4.0),
        bcc("1", 2, 1 / 2.0),
        bcc("2", 2, 3 / 4.0),
        bcc("3", 4, 1 / 2.0),
        bcc("4", 4, 3 / 4.0),
        bcc("5", 6, 2 / 3.0),
        bcc("6", 6, 3 / 4.0),
        bcc("7", 6, 5 / 6.0),
        bcc("8", 8, 3 / 4.0),
        bcc("9", 8, 5 / 6.0),
        bcc("10", 10, 3 / 4.0),
        bcc("11", 10, 5 / 6.0),
        bcc("12", 12, 3 / 4.0),
        bcc("13", 12, 5 / 6.0),
    };
    std::vector<Scheme> chosen;
    std::istringstream list(names + ',');
    for (std::string name; std::getline(list, name, ',');)
    {
        const std::size_t before = chosen.size();
        std::copy_if(all.begin(), all.end(), std::back_inserter(chosen), [&](const Scheme& scheme) {
            return name == "all" || name == scheme.name;
        });
        if (chosen.size() == before)
        {
            throw IndoorChannelError("--mcs takes 0 to 13, 9M or all, and not \"" + name + '"');
        }
    }
    for (std::size_t i = 0, count = chosen.size(); i < count; ++i)
    {
        chosen.push_back(chosen[i]);
        chosen.back().mcs.ldpc = true;
    }
    return chosen;
}

} // namespace ns3::linklevel
