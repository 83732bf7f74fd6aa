// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PHY_HOOKS_H
#define INDOOR_CHANNEL_PHY_HOOKS_H

#include "awgn-curve.h"
#include "phy-access.h"

#include <memory>

namespace ns3::indoorchannel
{

/// Takes the decisions that a stock WifiPhy hands to its models.
class PhyDelegate
{
  public:
    virtual ~PhyDelegate() = default;

    /**
     * \param detector the script's; may be null
     * \param rssi W \param snr the PHY's own \param width MHz over which both were measured
     * \return whether the PHY receives its current frame
     */
    virtual bool Detect(const PreambleDetectionModel* detector,
                        double rssi,
                        double snr,
                        double width) = 0;

    /// \param snr the PHY's own \return the chance that the bits arrive
    virtual double Judge(const Chunk& chunk, double snr) = 0;

    /// \return the draw for a field or an MPDU, which arrives if that exceeds its error rate
    virtual double Conclude(double uniform) = 0;

    /// \param isAnswer whether the frame only answers another \return the SNR that the MAC is told
    virtual double ReplaceSnr(const WifiTxVector& txVector, bool isAnswer, double snr) = 0;
};

/// Stands in for a PHY's preamble detector, error model, random variable and receive callback.
class PhyHooks
{
  public:
    /// Both must outlive this, or the PHY's use.
    PhyHooks(WifiPhy& phy, PhyDelegate& delegate);
    ~PhyHooks();

    /**
     * Takes the places of the PHY's models, or of those which the script has set since.
     *
     * \param antennas for which the PHY's own SNR, that of its traces, has ns-3's ideal gain
     */
    void Install(std::size_t antennas);

    /// Goes in front of the PHY's receive callback, unless it is there.
    void InstallSnrFilter();

    /// \return that of the script's error model, after Install
    const AwgnCurve& GetCurve() const
    {
        return m_curve;
    }

  private:
    class Detector;
    class ErrorModel;
    class OutcomeVariable;

    WifiPhy& m_phy;
    std::shared_ptr<PhyDelegate*> m_delegate; //!< shared with the stand-ins, which may outlive it
    Ptr<PreambleDetectionModel> m_detector;
    Ptr<ErrorModel> m_errorModel;
    Ptr<UniformRandomVariable> m_outcomes;
    Ptr<CallbackImplBase> m_snrFilter;
    AwgnCurve m_curve;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PHY_HOOKS_H
