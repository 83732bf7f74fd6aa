// SPDX-License-Identifier: GPL-2.0-only

#include "awgn-curve.h"

#include "../link/awgn-curves.h"
#include "frame-format.h"

#include "ns3/table-based-error-rate-model.h"

namespace ns3::indoorchannel
{

AwgnCurve::AwgnCurve(Ptr<ErrorRateModel> model)
    : m_model(model),
      m_tables(model->GetInstanceTypeId() == TableBasedErrorRateModel::GetTypeId())
{
}

double
AwgnCurve::GetSuccessRate(WifiMode mode,
                          const WifiTxVector& txVector,
                          double snr,
                          uint64_t bits,
                          WifiPpduField field,
                          uint16_t staId) const
{
    if (m_tables && txVector.IsLdpc() && mode.GetConstellationSize() == 4096)
    {
        return GetSuccessRate4096Qam(GetMcs(mode, true, 1).codeRate,
                                     snr,
                                     static_cast<double>(bits));
    }
    // Error models take the SNR's logarithm.
    return m_model
        ->GetChunkSuccessRate(mode, txVector, std::max(snr, 1e-30), bits, 1, field, staId);
}

} // namespace ns3::indoorchannel
