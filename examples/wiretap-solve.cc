// SPDX-License-Identifier: GPL-2.0-or-later

// Finds the transmit covariance and secrecy rate for channel matrices in files, with no network.

#include "shared/wiretap-program.h"

#include "ns3/wiretap-matrix-file.h"
#include "ns3/wiretap-npy-writer.h"
#include "ns3/wiretap-precoder-helper.h"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <limits>

using namespace ns3;
using namespace ns3::wiretap;

namespace
{

struct Options
{
    std::string bob;
    std::string eve;
    std::optional<double> power;
    std::string precoder{"RotationBfgs"};
    std::string signalling{"complex"};
    std::string covariance;
    bool colluding{false};
    uint32_t subbands{1};
};

/// A file and its matrices.
struct Input
{
    std::string name;
    MatrixStack matrices;
};

Options
ParseOptions(Program& program, int argc, char* argv[])
{
    Options options;
    program.Add("bob", "Bob's channel, one rx x tx matrix or a stack of them", options.bob);
    program.Add("eve",
                "The eavesdroppers' channels, a file each, separated by commas",
                options.eve);
    program.Add("power",
                "The transmit power over all subbands, where the noise power is 1",
                options.power,
                {0, std::numeric_limits<double>::max()});
    program.Add("precoder", "The method", options.precoder, PrecoderHelper::GetNames());
    program.Add("signalling",
                "Real signalling halves the rates",
                options.signalling,
                {"complex", "real"});
    program.Add("covariance", "A .npy file for the signal covariances", options.covariance);
    program.Add("colluding", "Whether the eavesdroppers pool their antennas", options.colluding);
    program.Add("subbands",
                "How many successive matrices make one case, whose rate is their sum",
                options.subbands,
                {1, MAX_SUBBANDS});
    program.Parse(argc, argv);
    if (options.bob.empty() || options.eve.empty() || !options.power)
    {
        program.Refuse(std::string(options.bob.empty()   ? "--bob"
                                   : options.eve.empty() ? "--eve"
                                                         : "--power") +
                       " is missing; give --bob=FILE --eve=FILE --power=P");
    }
    return options;
}

/// @return Bob's file, then the eavesdroppers'
std::vector<std::string>
ListFiles(const Program& program, const Options& options)
{
    std::error_code ignored;
    std::vector<std::string> names = program.SplitPaths(options.eve);
    names.insert(names.begin(), options.bob);
    for (const auto& name : names)
    {
        if (std::filesystem::equivalent(name, options.covariance, ignored))
        {
            program.Refuse("--covariance=" + options.covariance +
                           " would replace an input; give another file");
        }
    }
    return names;
}

/// @return the number of cases, after checking that the files fit together and with the options
size_t
CountCases(const std::vector<Input>& inputs, const Options& options)
{
    const Input& longest =
        *std::max_element(inputs.begin(), inputs.end(), [](const Input& a, const Input& b) {
            return a.matrices.count < b.matrices.count;
        });
    const auto holds = [](const Input& input) {
        return input.name + " holds " + std::to_string(input.matrices.count) + " matrices";
    };
    if (longest.matrices.count % options.subbands != 0)
    {
        throw std::runtime_error(holds(longest) +
                                 ", which --subbands=" + std::to_string(options.subbands) +
                                 " does not divide; give a matrix for each subband of each case");
    }
    for (const Input& input : inputs)
    {
        const MatrixStack& stack = input.matrices;
        if (stack.count != 1 && stack.count != options.subbands &&
            stack.count != longest.matrices.count)
        {
            throw std::runtime_error(holds(input) + " and " + holds(longest) +
                                     "; give equally many, or one case to use for all");
        }
        if (stack.columns != inputs[0].matrices.columns)
        {
            throw std::runtime_error(input.name + " has " + std::to_string(stack.columns) +
                                     " columns and " + inputs[0].name + " has " +
                                     std::to_string(inputs[0].matrices.columns) +
                                     "; give both one column per transmit antenna");
        }
        const auto isComplex = [](std::complex<double> value) { return value.imag() != 0; };
        if (options.signalling == "real" &&
            std::any_of(stack.values.begin(), stack.values.end(), isComplex))
        {
            throw std::runtime_error(input.name + " has complex entries, which real signalling "
                                                  "cannot use; give --signalling=complex");
        }
    }
    return longest.matrices.count / options.subbands;
}

/// @return one case, which is valid
Problem
MakeProblem(const std::vector<Input>& inputs, const Options& options, size_t index)
{
    Problem problem;
    problem.power = *options.power;
    problem.eves.resize(options.colluding ? 1 : inputs.size() - 1,
                        SubbandMatrices(options.subbands));
    for (size_t subband = 0; subband < options.subbands; ++subband)
    {
        const auto matrixOf = [&](const Input& input) {
            return input.matrices.Get((index * options.subbands + subband) % input.matrices.count);
        };
        problem.bob.push_back(matrixOf(inputs[0]));
        for (size_t file = 1; file < inputs.size(); ++file)
        {
            const Eigen::MatrixXcd rows = matrixOf(inputs[file]);
            Eigen::MatrixXcd& eve = problem.eves[options.colluding ? 0 : file - 1][subband];
            eve.conservativeResize(eve.rows() + rows.rows(), rows.cols());
            eve.bottomRows(rows.rows()) = rows;
        }
    }
    try
    {
        problem.Validate();
    }
    catch (const std::invalid_argument& error)
    {
        throw std::runtime_error("case " + std::to_string(index) + ": " + error.what());
    }
    return problem;
}

} // namespace

int
main(int argc, char* argv[])
{
    Program program("wiretap-solve",
                    "Prints the secrecy rate of each channel in files, and a bound on it, as CSV.");
    const Options options = ParseOptions(program, argc, argv);
    const auto names = ListFiles(program, options);
    if (!options.covariance.empty())
    {
        const OutputFile probe(options.covariance); // Fails before the inputs are read
    }
    const Ptr<Precoder> precoder = PrecoderHelper(options.precoder).Create();

    std::vector<Input> inputs;
    for (const auto& name : names)
    {
        inputs.push_back({name, ReadMatrices(name)});
    }
    const size_t cases = CountCases(inputs, options);
    for (size_t index = 0; index < cases; ++index)
    {
        MakeProblem(inputs, options, index); // A bad case fails before any is solved
    }
    std::optional<NpyWriter> covariances;
    if (!options.covariance.empty())
    {
        const Eigen::Index antennas = inputs[0].matrices.columns;
        covariances.emplace(options.covariance, antennas, antennas);
        std::signal(SIGPIPE, SIG_IGN); // A closed pipe must not leave half a file behind
    }

    const double factor = options.signalling == "real" ? 0.5 : 1;
    size_t unfinished = 0;
    std::cout.precision(12);
    for (size_t index = 0; index < cases && std::cout; ++index)
    {
        const Problem problem = MakeProblem(inputs, options, index);
        const auto start = std::chrono::steady_clock::now();
        const Solution solution = precoder->Precode(problem);
        const std::chrono::duration<double, std::micro> time =
            std::chrono::steady_clock::now() - start;

        std::cout << (index == 0 ? "case,secrecy_rate,upper_bound,rank,iterations,solve_us\n" : "")
                  << index << ',' << factor * solution.GetSecrecyRate() << ','
                  << factor * solution.upperBound << ',' << solution.GetRank() << ','
                  << solution.iterations << ',' << time.count() << '\n';
        for (size_t subband = 0; covariances && subband < options.subbands; ++subband)
        {
            covariances->Append(solution.signal[subband].GetCovariance());
        }
        unfinished += solution.stopReason == StopReason::ITERATION_LIMIT;
        program.ShowProgress(static_cast<double>(index + 1) / static_cast<double>(cases));
    }
    if (unfinished > 0)
    {
        std::cerr << "wiretap-solve: " << unfinished << " of " << cases
                  << " cases stopped at the iteration limit, so their rates may be low"
                  << std::endl;
    }

    const int status = program.Finish();
    if (covariances)
    {
        covariances->Commit();
    }
    return status;
}
