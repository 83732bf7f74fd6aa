// SPDX-License-Identifier: GPL-2.0-only

#include "awgn-curve.h"

#include "../../link/awgn-curves.h"
#include "frame-format.h"

#include "ns3/table-based-error-rate-model.h"

#include <cmath>
#include <optional>

namespace ns3::indoorchannel
{

AwgnCurve::AwgnCurve(Ptr<ErrorRateModel> model)
    : m_model(model),
      m_tables(model->GetInstanceTypeId() == TableBasedErrorRateModel::GetTypeId())
{
}

double
AwgnCurve::GetSuccessRate(const Chunk& chunk, bool ldpc, double snr) const
{
    const auto& [mode, txVector, bits, field, staId] = chunk;
    NS_ASSERT_MSG(snr >= 0, "an SNR of " << snr);
    if (m_tables && ldpc && mode.GetConstellationSize() == 4096)
    {
        return GetSuccessRate4096Qam(GetMcs(mode, true, 1).codeRate,
                                     snr,
                                     static_cast<double>(bits));
    }
    std::optional<WifiTxVector> recoded;
    if (ldpc != txVector.IsLdpc())
    {
        recoded.emplace(txVector).SetLdpc(ldpc);
    }
    snr = std::max(snr, 1e-30); // error models take its logarithm
    return m_model
        ->GetChunkSuccessRate(mode, recoded ? *recoded : txVector, snr, bits, 1, field, staId);
}

double
AwgnCurve::GetRequiredSnr(const Chunk& chunk, bool ldpc) const
{
    double db = 20;
    for (double step = 20; step > 0.01; step /= 2)
    {
        db += GetSuccessRate(chunk, ldpc, std::pow(10, db / 10)) < 0.9 ? step : -step;
    }
    return std::pow(10, db / 10);
}

} // namespace ns3::indoorchannel
