def main(n: int) -> None:
    result = 0
    for i in range(n):
        result = (result * 31 + i) % 1000003
    print(result)


main(int(input()))
