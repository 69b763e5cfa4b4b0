// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-subspace.h"

namespace ns3::wiretap
{

Eigen::MatrixXcd
FindModes(const Eigen::MatrixXcd& channel)
{
    const Beams modes = Beams::FromCovariance(channel.adjoint().lazyProduct(channel));
    const auto rank = std::min(modes.powers.size(), channel.rows());
    return rank == 0 ? Eigen::MatrixXcd(channel.cols(), 0) : modes.directions.leftCols(rank);
}

Beams
SpreadOutside(const Eigen::MatrixXcd& directions, double power)
{
    const auto antennas = directions.rows();
    const auto rank = power > 0 ? antennas - directions.cols() : 0;
    Beams beams{Eigen::MatrixXcd::Identity(antennas, rank), Eigen::VectorXd::Constant(rank, power)};
    if (rank > 0)
    {
        beams.powers /= static_cast<double>(rank);
    }
    if (rank > 0 && rank < antennas)
    {
        const Eigen::MatrixXcd projector = Eigen::MatrixXcd::Identity(antennas, antennas) -
                                           directions.lazyProduct(directions.adjoint());
        beams.directions = Beams::FromCovariance(projector).directions.leftCols(rank);
    }
    return beams;
}

std::vector<Beams>
SpreadUnheard(const SubbandMatrices& channel, double power)
{
    std::vector<Beams> beams;
    for (const auto& matrix : channel)
    {
        const auto heard =
            matrix.rows() > 0 ? FindModes(matrix) : Eigen::MatrixXcd(matrix.cols(), 0);
        beams.push_back(SpreadOutside(heard, power / channel.size()));
    }
    return beams;
}

} // namespace ns3::wiretap
