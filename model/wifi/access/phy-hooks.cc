// SPDX-License-Identifier: GPL-2.0-only

#include "phy-hooks.h"

#include <algorithm>

namespace ns3::indoorchannel
{

namespace
{

using Delegate = std::shared_ptr<PhyHooks*>;

/// Who asks the error model. A rate manager reaches it through ErrorRateModel::CalculateSnr, which
/// is not virtual and differs only in passing one antenna. So the PHY is always given more.
enum Caller : uint8_t
{
    RATE_MANAGER = 1,
    PHY = 2,
};

/// The callback's argument types differ between releases, and are deduced.
template <typename Psdu, typename TxVector, typename Statuses>
void
FilterSnr(Delegate delegate,
          RxOkCallback next,
          Psdu psdu,
          RxSignalInfo info,
          TxVector txVector,
          Statuses statuses)
{
    const WifiMacHeader& header = psdu->GetHeader(0);
    const bool isAnswer = header.IsAck() || header.IsBlockAck() || header.IsCts();
    info.snr = *delegate ? (*delegate)->ReplaceSnr(txVector, isAnswer, info.snr) : info.snr;
    next(psdu, info, std::forward<TxVector>(txVector), std::forward<Statuses>(statuses));
}

template <typename Psdu, typename TxVector, typename Statuses, typename... Padding>
RxOkCallback
PutInFront(const Delegate& delegate,
           const Callback<void, Psdu, RxSignalInfo, TxVector, Statuses, Padding...>& next)
{
    return MakeBoundCallback(&FilterSnr<Psdu, TxVector, Statuses>, delegate, next);
}

} // namespace

class PhyHooks::Detector : public PreambleDetectionModel
{
  public:
    bool IsPreambleDetected(double rssi, double snr, double width) const override
    {
        return *delegate && (*delegate)->Detect(PeekPointer(original), rssi, snr, width);
    }

    Delegate delegate;
    Ptr<PreambleDetectionModel> original; //!< may be null
};

class PhyHooks::ErrorModel : public ErrorRateModel
{
  public:
    bool IsAwgn() const override
    {
        return hasAntennaGain;
    }

    int64_t AssignStreams(int64_t stream) override
    {
        return original.GetModel()->AssignStreams(stream);
    }

    Delegate delegate;
    AwgnCurve original;
    bool hasAntennaGain{false};

  private:
    double DoGetChunkSuccessRate(WifiMode mode,
                                 const WifiTxVector& txVector,
                                 double snr,
                                 uint64_t nbits,
                                 uint8_t numRxAntennas,
                                 WifiPpduField field,
                                 uint16_t staId) const override
    {
        const Chunk chunk{mode, txVector, nbits, field, staId};
        return numRxAntennas != RATE_MANAGER && *delegate
                   ? (*delegate)->Judge(chunk, snr)
                   : original.GetSuccessRate(chunk, txVector.IsLdpc(), snr);
    }
};

class PhyHooks::OutcomeVariable : public UniformRandomVariable
{
  public:
    /// Any fixed stream: an automatic one would shift those of all later variables.
    static constexpr int64_t UNUSED_STREAM = int64_t{1} << 41U;

    double GetValue() override
    {
        // A later AssignStreams reaches this variable, and not the original.
        if (GetStream() != UNUSED_STREAM)
        {
            original->SetStream(GetStream());
            SetStream(UNUSED_STREAM);
        }
        const double uniform = original->GetValue();
        return *delegate ? (*delegate)->Conclude(uniform) : uniform;
    }

    Delegate delegate;
    Ptr<UniformRandomVariable> original;
};

PhyHooks::PhyHooks(WifiPhy& phy)
    : m_phy(phy),
      m_delegate(std::make_shared<PhyHooks*>(this))
{
}

PhyHooks::~PhyHooks()
{
    *m_delegate = nullptr;
}

AwgnCurve
PhyHooks::FindCurve(WifiPhy& phy)
{
    const auto model = GetInterference(phy).GetErrorRateModel();
    const auto standIn = DynamicCast<ErrorModel>(model);
    return standIn ? standIn->original : AwgnCurve(model);
}

void
PhyHooks::Install(std::size_t antennas)
{
    InterferenceHelper& interference = GetInterference(m_phy);
    if (interference.GetErrorRateModel() != m_errorModel)
    {
        m_errorModel = CreateObject<ErrorModel>();
        m_errorModel->delegate = m_delegate;
        m_errorModel->original = m_curve = FindCurve(m_phy);
        m_phy.SetErrorRateModel(m_errorModel);
    }
    m_errorModel->hasAntennaGain = antennas > 1;
    // Each time, since the Antennas attribute resets it.
    interference.SetNumberOfReceiveAntennas(std::clamp<std::size_t>(antennas, PHY, UINT8_MAX));

    if (const auto& original = GetPreambleDetector(m_phy); !original || original != m_detector)
    {
        const auto detector = CreateObject<Detector>();
        detector->delegate = m_delegate;
        detector->original = original;
        m_detector = detector;
        m_phy.SetPreambleDetectionModel(detector);
    }
    if (auto& variable = GetOutcomeVariable(m_phy); variable != m_outcomes)
    {
        // Without its attributes, which would draw an automatic stream.
        const Ptr<OutcomeVariable> outcomes(new OutcomeVariable, false);
        outcomes->SetStream(OutcomeVariable::UNUSED_STREAM);
        outcomes->delegate = m_delegate;
        outcomes->original = variable;
        variable = m_outcomes = outcomes;
    }
}

void
PhyHooks::InstallSnrFilter()
{
    const RxOkCallback& current = GetReceiveCallback(m_phy);
    if (!current.IsNull() && current.GetImpl() != m_snrFilter)
    {
        const RxOkCallback filtered = PutInFront(m_delegate, current);
        m_snrFilter = filtered.GetImpl();
        m_phy.SetReceiveOkCallback(filtered);
    }
}

} // namespace ns3::indoorchannel
