def main(rounds: int) -> None:
    total = 0
    for start in range(rounds):
        squares = [x * x for x in range(start, start + 1000)]
        total += sum([x for x in squares if x % 3 == 1]) + len(squares)
    print(total)


main(int(input()))
