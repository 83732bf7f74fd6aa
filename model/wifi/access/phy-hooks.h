// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PHY_HOOKS_H
#define INDOOR_CHANNEL_PHY_HOOKS_H

#include "awgn-curve.h"
#include "phy-access.h"

#include <memory>

namespace ns3::indoorchannel
{

/// Stands in for a PHY's preamble detector, error model, random variable and receive callback, and
/// leaves their decisions to a derived class.
class PhyHooks
{
  public:
    explicit PhyHooks(WifiPhy& phy);
    virtual ~PhyHooks();

    /// \return the curve of the error model that the script gave the PHY
    static AwgnCurve FindCurve(WifiPhy& phy);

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

  protected:
    /**
     * Takes the places of the PHY's models, or of those which the script has set since.
     *
     * \param antennas for which the PHY's own SNR, that of its traces, has ns-3's ideal gain
     */
    void Install(std::size_t antennas);

    /// Goes in front of the PHY's receive callback, unless it is there.
    void InstallSnrFilter();

    WifiPhy& m_phy;
    AwgnCurve m_curve; //!< of the script's error model, after Install

  private:
    class Detector;
    class ErrorModel;
    class OutcomeVariable;

    std::shared_ptr<PhyHooks*> m_delegate; //!< this, for the stand-ins, which may outlive it
    Ptr<PreambleDetectionModel> m_detector;
    Ptr<ErrorModel> m_errorModel;
    Ptr<UniformRandomVariable> m_outcomes;
    Ptr<CallbackImplBase> m_snrFilter;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PHY_HOOKS_H
